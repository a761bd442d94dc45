using Wearable.Core;
using Wearable.Core.Metrics;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;
using Wearable.Training.Forms;

namespace Wearable.Training.Examples;

/// <summary>Lets Core's own causal detector find the steps, and pairs each with what the lab measured.</summary>
internal sealed class ExampleExtractor : IWindowListener
{
    // The reference is low-passed, which spreads it a little beyond the events. Further out lies the other foot's force.
    private const double SpreadS = 0.03;

    // How far from its usual place, in step periods, an anchor may be and still belong to a contact.
    private const double MatchedWithin = 0.35;

    private readonly Wearing _wearing;
    private readonly ModelLayout _layout;
    private readonly IFormTrainer _form;
    private readonly Recipe _recipe;
    private readonly StepDetector _detector;
    private readonly FeatureRow _row;
    private readonly SideTracker? _sides;
    private readonly QuantizedNetwork? _speed;
    private readonly bool _mirrors;
    private readonly List<Contact> _contacts;
    private readonly List<Example> _examples = [];
    private int _contactIndex;

    private ExampleExtractor(Wearing wearing, ModelLayout layout, bool mirrors, StoredLayer? sideLayer, StoredLayer? speedLayer)
    {
        _wearing = wearing;
        _layout = layout;
        _form = FormTrainers.Of(layout);
        _recipe = Recipes.Of(layout);
        _detector = ImpactDetector.OrPods(wearing.Trial.Stream.Site, layout.Channels, new Orientation(), this);
        _row = new FeatureRow(layout);
        _mirrors = mirrors;
        _sides = sideLayer is null ? null : new SideTracker(new QuantizedNetwork([sideLayer]));
        _speed = speedLayer is null ? null : new QuantizedNetwork([speedLayer]);
        _contacts = [.. wearing.Trial.Contacts];
    }

    /// <param name="mirrors">Whether right steps are mirrored.</param>
    /// <param name="sideLayer">Tells the side of the steps for which the lab gives none.</param>
    /// <param name="speedLayer">For a form whose network reads the speed.</param>
    public static List<Example> Extract(
        IReadOnlyList<Wearing> wearings,
        ModelLayout layout,
        bool mirrors,
        StoredLayer? sideLayer = null,
        StoredLayer? speedLayer = null) =>
        [.. Parallelism.Map(wearings, wearing =>
        {
            var extractor = new ExampleExtractor(wearing, layout, mirrors, sideLayer, speedLayer);
            ImuStream stream = wearing.Trial.Stream;
            stream.Play((first, count) => extractor._detector.Push(stream.Frames, first, count), extractor._detector.Skip);
            return extractor._examples;
        }).SelectMany(examples => examples)];

    /// <summary>As a trained variant sees them.</summary>
    public static List<Example> Extract(IReadOnlyList<Wearing> wearings, TableVariant variant) =>
        Extract(
            wearings, variant.Layout, variant.Side is not null || !Sites.SeesBothFeet(variant.Layout.Site),
            variant.Side, variant.Speed);

    /// <summary>The steps of a stream that no lab measured. They have no targets, and their time is the anchor's.</summary>
    public static List<Example> ExtractUnmeasured(ImuStream stream, TableVariant variant)
    {
        var entry = new TrialEntry("", "", "", "", Names.Of(variant.Layout.Gait), double.NaN, double.NaN, ImuOrigin.Worn);
        return Extract([new Wearing(new Trial(entry, stream, Reference.Nothing), 0)], variant);
    }

    public void OnWindow(StepWindow window)
    {
        if (window.Gait != _layout.Gait)
        {
            return;
        }

        _wearing.Trial.EventsFor(_layout)?.OnWindow(window);
        double anchorS = _wearing.Trial.Stream.TimeS(window.AnchorSample + (double)window.AnchorFraction);
        double periodS = window.PeriodSamples * Imu.SampleS;
        Contact? contact = Match(anchorS, periodS);
        _row.Read(_detector.History, window);
        Side side = Sites.SideOf(_wearing.Trial.Stream.Site),
            estimated = _sides?.Decide(_row.Values, window.FollowsStep) ?? Side.Unknown;
        side = side != Side.Unknown ? side : contact is { Side: not Side.Unknown } ? contact.Side : estimated;
        bool mirror = _mirrors && side == Side.Right;
        _row.Finish(mirror, window.FollowsStep);
        if (_layout.Form.NeedsStance && !window.HasStance)
        {
            return;
        }

        short[] row = Row();
        if (!_wearing.Trial.IsMeasured)
        {
            _examples.Add(new Example(_wearing.Trial, anchorS, row, [], double.NaN, Side.Unknown, 0, Inputs(window, row)));
        }

        if (contact is null || (window.Flags & (StepFlags.Gap | StepFlags.WarmUp)) != 0 || !_wearing.Gives(contact))
        {
            return;
        }

        _examples.Add(new Example(
            _wearing.Trial,
            contact.ContactS,
            row,
            [.. _layout.Outputs.SelectMany(output => Targets(output, contact, window, anchorS, mirror))],
            SpeedMps(contact, window),
            contact.Side,
            _wearing.Copy,
            Inputs(window, row)));
    }

    private short[] Row() => Example.Narrow(_row.Values, _layout.FeatureCount * _layout.StepsPerRow);

    private Contact? Match(double anchorS, double periodS)
    {
        double expectedS = anchorS - periodS * _recipe.AnchorLagPeriods;
        while (_contactIndex + 1 < _contacts.Count && Distance(_contactIndex + 1) <= Distance(_contactIndex))
        {
            _contactIndex++;
        }

        return _contacts.Count > 0 && Distance(_contactIndex) < MatchedWithin * periodS ? _contacts[_contactIndex] : null;

        double Distance(int index) => Math.Abs(_contacts[index].ContactS - expectedS);
    }

    private double SpeedMps(Contact contact, StepWindow window)
    {
        double beltMps = _wearing.Trial.Entry.SpeedMps;
        if (_recipe.Speed.CorrectsIntegration)
        {
            Contact? before = _contacts[Math.Max(0, _contactIndex - 2).._contactIndex]
                .LastOrDefault(earlier => Math.Abs(earlier.StrideEndS - contact.ContactS) < 0.05);
            return window.StrideLengthM == Step.Unknown ? double.NaN
                : double.IsFinite(before?.SpeedMps ?? double.NaN) ? before!.SpeedMps
                : beltMps;
        }

        double heightM = _wearing.Trial.Entry.HeightM;
        return (double.IsFinite(contact.SpeedMps) ? contact.SpeedMps : beltMps)
            / (heightM > 0 ? Math.Sqrt(heightM / SacrumMetrics.UsualHeightM) : 1);
    }

    private short[][] Inputs(StepWindow window, short[] row) =>
        _form.Inputs(_layout, _detector.History, window, row, Math.Max(0, _speed?.Run(_row.Values)[0] ?? 0));

    private IEnumerable<float> Targets(OutputPoints output, Contact contact, StepWindow window, double anchorS, bool mirror)
    {
        double periodS = window.PeriodSamples * Imu.SampleS;
        if (output.Quantity < Quantity.ForceX)
        {
            return [(float)(((output.Quantity == Quantity.Contact ? contact.ContactS : contact.ToeOffS) - anchorS) / periodS)];
        }

        if (
            _wearing.Trial.Reference.OfStance(contact.Side, output.Quantity, _layout.Gait) is not EvenSignal signal
            || double.IsNaN(contact.ToeOffS))
        {
            return Enumerable.Repeat(float.NaN, output.Count);
        }

        (double startS, double spacingS) = _form.Times(output, window, anchorS, periodS);
        float sign = mirror && output.Quantity == Quantity.ForceY ? -1 : 1;
        return signal.Resample(startS, 1 / spacingS, output.Count).Select((value, point) =>
        {
            double outsideS = Math.Max(
                contact.ContactS - (startS + point * spacingS),
                startS + point * spacingS - contact.ToeOffS);
            bool isKept = outsideS <= 0 || output.Quantity >= Quantity.HipAngle || (outsideS < SpreadS && float.IsFinite(value));
            return isKept ? sign * value : 0;
        });
    }
}
