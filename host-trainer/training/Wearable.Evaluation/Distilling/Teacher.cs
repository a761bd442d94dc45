using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Replaying;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Steps;
using static Wearable.Core.Signals.Sites;

namespace Wearable.Evaluation.Distilling;

/// <summary>A model whose estimates stand in for a lab's measurements, so that a smaller one can learn from them.</summary>
/// <param name="Sites">The sensors that it reads.</param>
internal sealed record Teacher(IPlayer Player, Site[] Sites, Gait[] Gaits, ModelDescription Description)
{
    // These doubt a pod's model and not the recording, and such steps are the ones that a student has most to learn from.
    private const StepFlags WorthLearning = StepFlags.Unfamiliar | StepFlags.SideUnsure;

    /// <summary>The gaits in which it is a table that fuses several pods' steps.</summary>
    private Gait[] FusedGaits { get; init; } = [];

    public static Teacher Of(IPlayer player) => player switch
    {
        DesktopPlayer { Model: var model } => new(player, [.. model.Layout.Sites], [model.Layout.Gait], model.Description),
        _ => Of(((PodPlayer)player).Own ?? ModelFile.Read($"{StepFusion.ShippedName} (shipped)", StepFusion.Shipped)),
    };

    /// <summary>The trials as a pod at these sites saw them, with this teacher's steps as their reference.</summary>
    /// <param name="trials">With the sensors of both. Whatever a lab measured in them is not read.</param>
    /// <param name="copies">How many resized copies of each to label too.</param>
    public List<Trial> Label(IReadOnlyList<Trial> trials, Site[] student, int copies, int seed, Action<string> warn)
    {
        var random = new Random(seed);
        Trial[] able = [.. trials.Where(trial => Gaits.Contains(trial.Gait))];
        Trial[] all =
        [
            .. able,
            .. able.SelectMany(trial => Enumerable.Range(0, copies).Select(_ => Resizer.Resize(trial, random))),
        ];
        Trial[] labelled = Parallelism.Map(all, Label);
        string gaits = string.Join(" or ", Gaits.Select(gait => Names.Of(gait)));
        if (!Array.Exists(labelled, trial => trial.Contacts.Any()))
        {
            throw new InputException(
                $"{trials[0].Entry.DataSet}: the teacher knows the gait {gaits}, and found no clean step of it to label. "
                + (FusedGaits.Length > 0 ? "It needs all six axes of each pod, on one clock. " : "")
                + "Check the trials' activity, or look at one with wearable replay.");
        }

        trials.Select(trial => trial.Entry.Path)
            .Except(labelled.Where(trial => trial.Contacts.Any()).Select(trial => trial.Entry.Path)).ToList()
            .ForEach(path => warn($"Left out {path}: the teacher found no clean step of the gait {gaits} in it."));
        return [.. labelled.Where(trial => trial.Contacts.Any()).SelectMany(AsSeenByStudent)];

        IEnumerable<Trial> AsSeenByStudent(Trial trial) => student[0] == Site.Sacrum
            ? [trial.Only(student)]
            : trial.BySensor().Where(leg => Unsided(leg.Stream.Site) == Unsided(student[0]));
    }

    // A leg's variant serves both legs.
    private static Teacher Of(ModelFile table) => new(
        new PodPlayer(table),
        Array.FindAll(PodSites.All, site => table.Table.Variants.Any(variant => Unsided(variant.Layout.Site) == Unsided(site))),
        [.. table.Table.Variants.Select(variant => variant.Layout.Gait).Distinct()],
        table.Description)
    {
        FusedGaits = [.. table.Table.Fusions.Select(fusion => fusion.Sacrum.Layout.Gait)],
    };

    private Trial Label(Trial trial)
    {
        Replay replay = Player.Test(trial.Unmeasured().Only(Sites));
        if (FusedGaits.Contains(trial.Gait) && replay.Steps.All(step => step.FusedWith is null))
        {
            // The labels would be a single pod's, which would then only teach itself.
            return trial with { Reference = Reference.Nothing };
        }

        Recording curves = CurveTrack.Recording(replay);
        Dictionary<(Side, Quantity), EvenSignal> signals = [];
        foreach ((Side side, Quantity quantity) in Names.CurveColumns)
        {
            if (curves.Find(Names.Column(side, quantity)) is { } values)
            {
                // Most models give moments in stance alone, and an unknown beside its edge would spoil the whole step.
                bool isMoment = quantity is > Quantity.ForceZ and < Quantity.HipAngle;
                signals[(side, quantity)] = new EvenSignal(
                    trial.Stream.StartS,
                    Imu.RateHz,
                    Array.ConvertAll(values, value => isMoment && float.IsNaN(value) ? 0 : value));
            }
        }

        IEnumerable<Contact> contacts = replay.Steps
            .Where(step => step.Gait == trial.Gait && (step.Flags & ~WorthLearning) == 0 && step[Quantity.ForceZ] is not null)
            .Select(step => step.AsContact());
        return trial with { Reference = new Reference(signals, [.. contacts]) };
    }
}
