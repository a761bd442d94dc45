using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Training;

namespace Wearable.Tests.Compatibility;

/// <summary>What a researcher keeps for pods.</summary>
internal static class TrainerFormats
{
    public static readonly StoredFormat[] All =
    [
        new("data-set", 1, folder => SimulatedDataSet.Write(folder, people: 1, trialS: 3.1, new Random(1)), OpenDataSet),
        new("weight-table", WeightTable.FormatVersion, MakeTables, folder => Files(folder).SelectMany(OpenTable)),
    ];

    public static IEnumerable<string> Files(string folder) => Directory.GetFiles(folder).Order(StringComparer.Ordinal);

    private static Trial Unmeasured(Recording recording, string activity, params Site[] sites) => new(
        new TrialEntry("simulated", activity, "a", "1", activity, double.NaN, 0, ImuOrigin.Simulated),
        ImuStream.From(recording, sites[0]),
        Reference.Nothing)
    {
        Others = [.. sites[1..].Select(site => ImuStream.From(recording, site))],
    };

    private static Trial Walk() =>
        Unmeasured(SimulatedGait.Record(Site.Sacrum, Gait.Walk, 20, new Random(1)), "walk", Site.Sacrum);

    public static Trial Run() => Unmeasured(Track.Body().Record(Labs.ThreePods, 20), "run", Labs.ThreePods);

    private static IEnumerable<string> OpenDataSet(string folder) =>
        new TrialLoader(Site.Sacrum, Assert.Fail).Load([folder]).Select(trial =>
            $"{trial.Entry.Subject}, session {trial.Entry.Session}, {trial.Entry.Origin}, {trial.Gait} at "
            + $"{trial.Entry.SpeedMps} m/s: {trial.Stream.Count} samples of {Names.List(trial.Stream.Channels)}, "
            + $"{trial.Reference.Signals.Count} curves, {trial.Contacts.Count()} contacts");

    private static void MakeTables(string folder)
    {
        Make("joined.wtb", null, Run(), new("mlp"));
        Make("lim-16-bit.wtb", ModelFile.Shipped(Site.Sacrum, Gait.Walk), Walk(), new("lim", WeightBits: 16));

        // The simulated shanks and walker have no force of their own.
        void Make(string name, ModelFile teacher, Trial trial, TrainingOptions options)
        {
            List<Trial> labelled = Teacher.Of(new PodPlayer(teacher))
                .Label([trial], [.. trial.Streams.Select(stream => stream.Site)], 0, 1, Assert.Fail);
            TrainedModel model = Trainer.Train(labelled, options with { OnlyFor = [trial] }, _ => { });
            File.WriteAllBytes(Path.Combine(folder, name), model.Bytes);
        }
    }

    private static IEnumerable<string> OpenTable(string path)
    {
        ModelFile file = ModelFile.Open(path);
        return
        [
            $"{Path.GetFileName(path)}: {file.Table.WeightBits} bits; {file.Description.Text.ReplaceLineEndings("; ")}",
            .. file.Table.Variants.Select(variant =>
                $"  {variant.Layout.Site} {variant.Layout.Gait} tag {variant.Tag}, {Names.List(variant.Layout.Channels)} to "
                + string.Join(' ', variant.Layout.Outputs.Select(output => output.Quantity))
                + ": "
                + Layers([variant.Side, variant.Speed, .. variant.Layers, variant.Confidence])),
            .. file.Table.Fusions.Select(join =>
                $"  join {join.Sacrum.Tag} and {join.Leg.Tag}: {Layers([join.Layer, join.Confidence])}"),
            "  " + Steps(new PodPlayer(file), file.Table.Variants[0].Layout.Gait == Gait.Run ? Run() : Walk()),
        ];

        static string Layers(StoredLayer[] layers) =>
            string.Join(
                ", ",
                layers.Select(layer =>
                    layer is null
                        ? "none"
                        : $"{layer.InputCount}x{layer.OutputCount} sum "
                            + $"{layer.Weights.Concat(layer.Scales).Concat(layer.Biases).Sum(value => value)}"));
    }

    private static string Steps(PodPlayer player, Trial trial) =>
        $"mean peak {player.Test(trial).Steps.Average(step => step[Quantity.ForceZ].Max()):F2} BW";
}
