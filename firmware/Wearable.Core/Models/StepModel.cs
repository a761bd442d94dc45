using Wearable.Core.Signals;

namespace Wearable.Core.Models;

/// <summary>One gait's model, ready to run: from a window to a step's side, speed, events and curves.</summary>
internal sealed class StepModel
{
    public readonly ModelLayout Layout;

    /// <summary>Null for a model that gives no confidence.</summary>
    public readonly ConfidenceLayer? Confidence;

    /// <summary>After <see cref="Run"/>. For a sacrum, of this step; for a leg, of the stride that it ends.</summary>
    public float SpeedMps = Step.Unknown;

    /// <summary>After <see cref="Run"/>, in step periods from the anchor.</summary>
    public float Contact, ToeOff;

    private const float MostFamiliarNovelty = 1.25f, MostSpeedMps = 15;

    private readonly FeatureRow _row;
    private readonly SideTracker? _sides;
    private readonly INetwork? _speed;
    private readonly INetwork _network;
    private readonly CentreOfMass? _centre;
    private readonly CurveSampler _curves;
    private readonly int _contactOutput, _toeOffOutput;
    private readonly int[]? _embedding;
    private readonly int _embeddingCount, _tag;
    private float[] _outputs;

    /// <param name="lastCurve">Curves after this one are not computed, which changes none of the others.</param>
    public StepModel(TableVariant variant, Quantity lastCurve = Quantity.AnkleAngle)
        : this(
            variant.Layout,
            Unpack(variant.Side),
            Unpack(variant.Speed),
            Unpack(variant.LayersThrough(lastCurve), variant.Layout.IsPointwise),
            lastCurve)
    {
        _embedding = variant.EmbedsFeatures ? _row.Values : _network.Hidden;
        _embeddingCount = variant.EmbeddingCount;
        _tag = variant.Tag;
        Confidence = variant.Confidence == null ? null : new ConfidenceLayer(variant.Confidence);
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
        _centre = layout.IsPointwise ? new CentreOfMass(layout.Outputs[0].Count) : null;
        _outputs = new float[layout.IsPointwise ? layout.OutputsThrough(lastCurve) : 0];
        _curves = new CurveSampler(layout, lastCurve);
        _contactOutput = layout.OffsetOf(Quantity.Contact);
        _toeOffOutput = layout.OffsetOf(Quantity.ToeOff);
    }

    /// <summary>
    /// Reads the window. Sets the step's embedding, and its side if that is not known from the site. A model that gives no
    /// events takes the window's own.
    /// </summary>
    public void Run(SignalHistory history, StepWindow window, Step step)
    {
        _row.Cut(history, window);
        if (_sides != null && step.Side == Side.Unknown)
        {
            step.Side = _sides.Decide(_row.Values, window.FollowsStep);
            step.Flags |= _sides.IsSure ? StepFlags.None : StepFlags.SideUnsure;
        }

        _row.Finish(step.Side == Side.Right, window.FollowsStep);
        SpeedMps = _speed == null ? Step.Unknown : Scalar.Clamp(_speed.Run(_row.Values)[0], 0, MostSpeedMps);
        Contact = window.Contact;
        ToeOff = window.ToeOff;
        if (_centre != null)
        {
            RunPoints(_centre, history, window);
        }
        else
        {
            _outputs = _network.Run(_row.Values);
            step.Flags |= _network.Novelty > MostFamiliarNovelty ? StepFlags.Unfamiliar : StepFlags.None;
            if (_contactOutput >= 0 && _toeOffOutput >= 0)
            {
                Contact = _outputs[_contactOutput];
                ToeOff = _outputs[_toeOffOutput];
            }
        }

        if (_embedding != null)
        {
            step.Embedding.Take(_embedding, _embeddingCount);
            step.Embedding.Tag = _tag;
        }
    }

    /// <summary>Fills the curves of a step whose events have been placed.</summary>
    public void Sample(StepWindow window, Step step) => _curves.Sample(_outputs, window, step);

    private static INetwork? Unpack(StoredLayer? layer) => layer == null ? null : Unpack([layer], false);

    private static INetwork Unpack(StoredLayer[] layers, bool isSigmoid) =>
        isSigmoid && SigmoidNetwork.Suits(layers)
            ? new SigmoidNetwork(layers[0], layers[1])
            : new QuantizedNetwork(layers, isSigmoid);

    private void RunPoints(CentreOfMass centre, SignalHistory history, StepWindow window)
    {
        if (Contact == Step.Unknown || ToeOff == Step.Unknown || ToeOff <= Contact)
        {
            return;
        }

        centre.Trace(history, window, Contact, ToeOff, SpeedMps == Step.Unknown ? 0 : SpeedMps);
        float[] outputs = _outputs;
        int points = centre.Inputs.Length;
        for (int point = 0; point < points; point++)
        {
            float[] values = _network.Run(centre.Inputs[point]);
            for (int at = point, quantity = 0; at < outputs.Length; at += points)
            {
                outputs[at] = values[quantity++];
            }
        }
    }
}
