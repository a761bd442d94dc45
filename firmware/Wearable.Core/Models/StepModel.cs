using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>One gait's model, ready to run: from a window to a step's side, speed, events and curves.</summary>
internal sealed class StepModel
{
    public readonly ModelLayout Layout;

    /// <summary>After <see cref="Estimate"/>. For a sacrum, of this step; for a leg, of the stride that it ends.</summary>
    public float SpeedMps = Step.Unknown;

    private const float MostSpeedMps = 15;

    private readonly FeatureRow _row;
    private readonly SideTracker? _sides;
    private readonly INetwork? _speed;
    private readonly INetwork _network;
    private readonly ICurveModel _curves;
    private readonly ConfidenceLayer? _confidence;
    private readonly int[]? _embedding;
    private readonly int _embeddingCount, _tag;

    /// <param name="lastCurve">Curves after this one are not computed, which changes none of the others.</param>
    public StepModel(TableVariant variant, Quantity lastCurve = Quantity.AnkleAngle)
        : this(
            variant.Layout,
            Unpack(variant.Side),
            Unpack(variant.Speed),
            variant.Layout.Form.Unpack(variant.LayersThrough(lastCurve)),
            lastCurve)
    {
        _embedding = variant.EmbedsFeatures ? _row.Values : _network.Hidden;
        _embeddingCount = variant.EmbeddingCount;
        _tag = variant.Tag;
        _confidence = variant.Confidence == null ? null : new ConfidenceLayer(variant.Confidence);
    }

    /// <summary>For networks other than a table's. It gives no embedding and no confidence.</summary>
    public StepModel(
        ModelLayout layout, INetwork? side, INetwork? speed, INetwork network, Quantity lastCurve = Quantity.AnkleAngle)
    {
        Layout = layout;
        _row = new FeatureRow(layout);
        _sides = side == null ? null : new SideTracker(side);
        _speed = speed;
        _network = network;
        _curves = layout.Form.Ready(layout, network, lastCurve);
    }

    /// <summary>
    /// Sets the step's events, curves and embedding, and its side if that is not known from the site. Returns false if neither
    /// the model nor the detector gives events.
    /// </summary>
    public bool Estimate(SignalHistory history, StepWindow window, Step step)
    {
        _row.Read(history, window);
        TellSide(window, step);
        _row.Finish(step.Side == Side.Right, window.FollowsStep);
        SpeedMps = _speed == null ? Step.Unknown : Scalar.Clamp(_speed.Run(_row.Values)[0], 0, MostSpeedMps);
        bool hasEvents = _curves.Estimate(history, window, _row.Values, SpeedMps, step);
        Embed(step.Embedding);
        return hasEvents;
    }

    /// <summary>Of a step that has all its flags. Unknown from a model that gives none.</summary>
    public float Confidence(Step step) => _confidence == null ? Step.Unknown : _confidence.Run(step.Embedding.Values, step.Flags);

    private static INetwork? Unpack(StoredLayer? layer) => layer == null ? null : new WholeStepForm().Unpack([layer]);

    private void TellSide(StepWindow window, Step step)
    {
        if (_sides != null && step.Side == Side.Unknown)
        {
            step.Side = _sides.Decide(_row.Values, window.FollowsStep);
            step.Flags |= _sides.IsSure ? StepFlags.None : StepFlags.SideUnsure;
        }
    }

    private void Embed(Embedding embedding)
    {
        if (_embedding != null)
        {
            embedding.Take(_embedding, _embeddingCount);
            embedding.Tag = _tag;
        }
    }
}
