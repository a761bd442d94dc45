using Wearable.Core.Sensing;
using Wearable.Core.Tables;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Recordings;
using Wearable.Recordings.DataSets;
using Wearable.Recordings.Models;
using Wearable.Recordings.References;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Training;
using Wearable.Training.Desktop;
using Wearable.Training.Desktop.Files;
using Wearable.Training.Desktop.Running;
using Wearable.Training.Desktop.Sequences;

namespace Wearable.Tests.Compatibility;

/// <summary>What a researcher keeps.</summary>
internal static class TrainerFormats
{
    public static readonly StoredFormat[] All =
    [
        new("data-set", 1, folder => SimulatedDataSet.Write(folder, people: 1, trialS: 3.1, new Random(1)), OpenDataSet),
        new("weight-table", WeightTable.FormatVersion, MakeTables, folder => Files(folder).SelectMany(OpenTable)),
        new("desktop-model", DesktopModelFile.FormatVersion, MakeDesktopModels, folder => Files(folder).Select(OpenDesktopModel)),
        new("checkpoint", Checkpoint.FormatVersion, MakeCheckpoint, OpenCheckpoint),
    ];

    private static TrainingOptions Interrupted => Runs.Options("lstm", "units=2 iterations=10");

    private static IEnumerable<string> Files(string folder) => Directory.GetFiles(folder).Order(StringComparer.Ordinal);

    private static Trial Unmeasured(Recording recording, string activity, params Site[] sites) => new(
        new TrialEntry("simulated", activity, "a", "1", activity, double.NaN, 0, ImuOrigin.Simulated),
        ImuStream.From(recording, sites[0]),
        Reference.Nothing)
    {
        Others = [.. sites[1..].Select(site => ImuStream.From(recording, site))],
    };

    private static Trial Walk() =>
        Unmeasured(SimulatedGait.Record(Site.Sacrum, Gait.Walk, 20, new Random(1)), "walk", Site.Sacrum);

    private static Trial Run() => Unmeasured(Track.Body().Record(Labs.ThreePods, 20), "run", Labs.ThreePods);

    private static IEnumerable<string> OpenDataSet(string folder) =>
        new TrialLoader(Site.Sacrum, Assert.Fail)
            .Load([folder])
            .Select(trial =>
                $"{trial.Entry.Subject}, session {trial.Entry.Session}, {trial.Entry.Origin}, {trial.Gait} at "
                    + $"{trial.Entry.SpeedMps} m/s: "
                + $"{trial.Stream.Count} samples "
                + $"of {Names.List(trial.Stream.Channels)}, {trial.Reference.Signals.Count} curves, {trial.Contacts.Count()} "
                + "contacts");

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
            .. file.Table.Joins.Select(join =>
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

    private static void MakeDesktopModels(string folder)
    {
        TrainingOptions[] all =
        [
            new("ser") { Signals = SignalSet.SacAcc },
            new("knn") { Signals = SignalSet.SacAcc },
            Runs.Options("lstm", "units=4 iterations=200"),
            Runs.Options("ssl", "patch=2 width=16 blocks=1 feed_forward=16 batch=8 iterations=400 pretraining=0.1"),
            Runs.Options("kinetics", "units=2 filters=1 gru=0 batch=8 bags=1 learning_rate=0.02 iterations=200"),
        ];
        Array.ForEach(all, options => Make(Runs.Squad(1, 2.8, 3.6).ConvertAll(trial => Narrow(trial, options)), options));
        Make([Run()], Runs.Options("pinn", "units=4 layers=1 iterations=100"));

        void Make(List<Trial> trials, TrainingOptions options) => File.WriteAllBytes(
            Path.Combine(folder, options.Method + ".safetensors"), DesktopTrainer.Train(trials, options, _ => { }).ToBytes());

        // Its last layers grow with the curves, which fewer channels keep few.
        static Trial Narrow(Trial trial, TrainingOptions options) =>
            options.Method == "kinetics" ? trial.With(stream => stream with { Channels = Channels.AccelerationZ }) : trial;
    }

    private static string OpenDesktopModel(string path)
    {
        var player = (DesktopPlayer)IPlayer.Open(path);
        return $"{player.Model.Method.Name}, {player.Model.Layout.Signals.Length} signals to "
            + $"{string.Join(' ', player.Model.Layout.Curves.Select(curve => curve.Name))}: "
            + (player.Model.Method.NeedsLabels ? Steps(player, Runs.Trial()) : Means(player.Test(Run()).Body));

        // The simulated sensors are not those of one body, so a model of the body finds no sensible steps in them.
        static string Means(Estimates body) =>
            $"means {string.Join(' ', body.Curves.Values.Append(body.SpeedMps).Select(curve => $"{curve.Average():F2}"))}";
    }

    private static string Steps(IPlayer player, Trial trial) =>
        $"mean peak {player.Test(trial).Steps.Average(step => step[Quantity.ForceZ].Max()):F2} BW";

    private static void MakeCheckpoint(string folder)
    {
        int iterations = 0;
        Assert.Throws<OperationCanceledException>(() => DesktopTrainer.Train(
            Runs.Squad(1, 2.8, 3.6),
            Interrupted with { Checkpoints = new Checkpoints(folder, Assert.Fail) { Interval = TimeSpan.Zero } },
            _ => _ = ++iterations < 6 ? 0 : throw new OperationCanceledException()));
    }

    // Its name holds a hash of random weights, which another processor may round differently. So it takes a fresh one's place.
    private static IEnumerable<string> OpenCheckpoint(string folder)
    {
        using var scratch = new Scratch();
        MakeCheckpoint(scratch.Folder);
        File.Copy(Files(folder).Single(), Files(scratch.Folder).Single(), overwrite: true);
        List<string> told = [];
        DesktopModel model = DesktopTrainer.Train(
            Runs.Squad(1, 2.8, 3.6), Interrupted with { Checkpoints = new Checkpoints(scratch.Folder, told.Add) }, _ => { });
        return
        [
            told.Single().Split(',')[0],
            $"losses {string.Join(' ', model.Fit.Losses.Single().Means[..6].Select(loss => $"{loss:F2}"))}",
        ];
    }
}
