using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Networks;

/// <summary>What a desktop model is for, what goes into it and what comes out.</summary>
/// <param name="CutoffHz">Of the low-pass on its inputs; null for none.</param>
internal sealed record DesktopLayout(Gait Gait, Signal[] Signals, double? CutoffHz, SidedQuantity[] Curves)
{
    public IEnumerable<Site> Sites => Signals.Select(signal => signal.Site).Distinct();

    /// <summary>Null unless both inputs and outputs are the same on the left as on the right.</summary>
    public (Mirror Inputs, Mirror Targets)? Mirrors =>
        (Mirror.Of(Signals), Mirror.Of(Curves)) is ({ } inputs, { } targets) ? (inputs, targets) : null;

    /// <param name="last">The last quantity that the method gives.</param>
    public static DesktopLayout Plan(IReadOnlyList<Trial> trials, SignalSet set, Quantity last)
    {
        Signal[] signals = set.Signals(trials);

        // Trials without sides cannot teach each foot's force, and in running they can teach that under both.
        bool wantsSides = !GaitProfile.Of(trials[0].Gait).HasFlight
            || 2 * trials.Count(trial => trial.Contacts.Any(contact => contact.Side != Side.Unknown)) > trials.Count;
        Side[] sides = Array.FindAll(
            [Side.Left, Side.Right],
            side => wantsSides && trials.Any(trial => trial.Contacts.Any(contact => contact.Side == side))
                && signals.Any(signal =>
                    Core.Signals.Sites.SideOf(signal.Site) == side || signal is { Site: Site.Sacrum, IsLateral: true }));
        if (sides.Length == 0 && !GaitProfile.Of(trials[0].Gait).HasFlight)
        {
            throw new InputException(
                $"{trials[0].Entry.DataSet}: in walking the feet overlap, so a model must tell them apart. "
                + "That takes contacts with sides, and a leg's sensor or the sacrum's acc_y.");
        }

        SidedQuantity[] curves = [.. SidedQuantity.Every.Where(curve =>
            (sides.Length == 0 ? curve.Side == Side.Unknown && curve.Quantity != Quantity.ForceY : sides.Contains(curve.Side))
            && curve.Quantity <= last
            && 2 * trials.Count(trial => trial.Reference.OfStance(curve.Side, curve.Quantity, trial.Gait) is not null)
                > trials.Count)];
        return curves.Any(curve => curve.Quantity == Quantity.ForceZ)
            ? new DesktopLayout(trials[0].Gait, signals, set.CutoffHz(), curves)
            : throw new InputException(
                $"{trials[0].Entry.DataSet} has no vertical force to learn from in most of its trials. Add it.");
    }

    /// <summary>For a method that knows its inputs as the axes of sensors.</summary>
    public DesktopLayout OfAxes(string method) => Array.TrueForAll(Signals, signal => signal.Channel < Imu.FrameLength)
        ? this
        : throw new InputException($"{method} reads the sensors' axes, not their magnitudes. Drop --signals.");

    /// <param name="source">The recording, for the message if it lacks a signal.</param>
    public Sequence Read(IReadOnlyList<ImuStream> streams, string source)
    {
        Signal? absent = Array.Find(
            Signals, signal => !streams.Any(stream => stream.Site == signal.Site && stream.Channels.HasFlag(signal.Needs)));
        if (absent is not null)
        {
            throw new InputException(streams.Any(stream => stream.Site == absent.Site)
                ? $"The model needs the {Names.Of(absent.Site)}'s {Names.List(absent.Needs)}, and {source} lacks that. "
                    + "Use another model, or train one with only the --channels that every recording has."
                : $"The model needs the {Names.List(Sites)}. Give --site for each.");
        }

        return new Sequence(
            Signal.Read(Signals, streams, CutoffHz ?? double.PositiveInfinity),
            Anchor.Find([.. streams.Where(stream => Sites.Contains(stream.Site))], Gait),
            [])
        {
            Streams = streams,
        };
    }

    public Sequence[] Read(IReadOnlyList<Trial> trials)
    {
        bool isOnePerson = trials.All(trial => trial.Entry.Person == trials[0].Entry.Person);
        List<string> groups = [.. trials.Select(GroupOf).Distinct()];
        return Parallelism.Map(trials, trial => Read(trial.Streams, trial.Entry.Path) with
        {
            Targets = trial.IsMeasured ? Targets(trial) : [],
            HeightM = trial.Entry.HeightM,
            Group = groups.IndexOf(GroupOf(trial)),
        });

        string GroupOf(Trial trial) => isOnePerson ? trial.Entry.Path : trial.Entry.Person;
    }

    // A gap that gives no step teaches none.
    private float[][] Targets(Trial trial)
    {
        float[][] targets = Array.ConvertAll(Curves, curve => curve.Measured(trial));
        foreach ((int start, int end) in trial.Streams.Where(stream => Sites.Contains(stream.Site))
            .SelectMany(stream => Stretches.Where(stream.Count, sample => stream.Lost[sample]))
            .Where(gap => gap.End - gap.Start > StepDetector.LongestBridgedSamples))
        {
            Array.ForEach(targets, curve => Array.Fill(curve, float.NaN, start, end - start));
        }

        return targets;
    }
}
