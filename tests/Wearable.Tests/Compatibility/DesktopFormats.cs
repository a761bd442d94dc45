using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Distilling;
using Wearable.Evaluation.Models;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Running;
using Wearable.Networks.Sequences;
using static Wearable.Tests.Compatibility.TrainerFormats;

namespace Wearable.Tests.Compatibility;

/// <summary>Desktop models and their checkpoints.</summary>
internal static class DesktopFormats
{
    public static readonly StoredFormat[] All =
    [
        new("desktop-model", DesktopModelFile.FormatVersion, MakeModels, folder => Files(folder).SelectMany(OpenModel)),
        new("checkpoint", Checkpoint.FormatVersion, MakeCheckpoint, OpenCheckpoint),
    ];

    private static TrainingOptions Interrupted => Runs.Options("lstm", "units=2 iterations=10");

    // A file's numbers mean what the code's windows, mirrors and scales make of them, so the samples cover each kind of sensor.
    private static void MakeModels(string folder)
    {
        List<Trial> sacrum = Runs.Squad(1, 2.8, 3.6);
        Trial three = Teacher.Of(new PodPlayer(null)).Label([Run()], Labs.ThreePods, 0, 1, Assert.Fail)[0];
        Make("ser", sacrum, new("ser") { Signals = SignalSet.SacAcc });
        Make("ser-three-pods", [three], new("ser") { Signals = SignalSet.Acc });
        Make("knn", sacrum, new("knn") { Signals = SignalSet.SacAcc });
        Make("knn-shank", [three.Only([Site.RightShank])], new("knn"));
        Make("lstm", sacrum, Runs.Options("lstm", "units=4 iterations=200"));
        Make(
            "ssl", sacrum,
            Runs.Options("ssl", "patch=2 width=16 blocks=1 feed_forward=16 batch=8 iterations=400 pretraining=0.1"));
        Make("pinn", [Run()], Runs.Options("pinn", "units=4 layers=1 iterations=100"));

        // Its last layers grow with the signals and the curves, which one channel keeps few.
        Make(
            "kinetics",
            [three.Only([Site.Sacrum]).With(stream => stream with { Channels = Channels.AccelerationZ })],
            Runs.Options("kinetics", "units=2 filters=1 gru=0 batch=8 bags=1 learning_rate=0.02 iterations=200"));

        void Make(string name, List<Trial> trials, TrainingOptions options) => File.WriteAllBytes(
            Path.Combine(folder, name + ".safetensors"), DesktopTrainer.Train(trials, options, _ => { }).ToBytes());
    }

    // Each curve through one stride.
    private static IEnumerable<string> OpenModel(string path)
    {
        DesktopModel model = ((DesktopPlayer)IPlayer.Open(path)).Model;
        Estimates estimates = model.Estimate(model.Layout.Read(Run().Only([.. model.Layout.Sites]).Streams, path));
        return
        [
            $"{Path.GetFileName(path)}: {model.Method.Name}, {model.Layout.Signals.Length} signals",
            .. estimates.Curves.Select(curve => Line(curve.Key.Name, curve.Value)),
            .. estimates.SpeedMps is null ? [] : new[] { Line("speed", estimates.SpeedMps) },
        ];

        static string Line(string name, float[] values) =>
            $"  {name}: {string.Join(' ', Enumerable.Range(0, 10).Select(point => $"{values[1000 + 7 * point]:F2}"))}";
    }

    private static void MakeCheckpoint(string folder)
    {
        int iterations = 0;
        Assert.Throws<OperationCanceledException>(() => DesktopTrainer.Train(
            Runs.Squad(1, 2.8, 3.6),
            Interrupted with { Checkpoints = new Checkpoints(folder, Assert.Fail) { Interval = TimeSpan.Zero } },
            _ => _ = ++iterations < 6 ? 0 : throw new OperationCanceledException()));
    }

    // Its name ends in a hash of data and random weights, which another processor may round differently. So it takes the
    // place of a fresh one, whose name must begin alike.
    private static IEnumerable<string> OpenCheckpoint(string folder)
    {
        using var scratch = new Scratch();
        MakeCheckpoint(scratch.Folder);
        string stored = Files(folder).Single(), fresh = Files(scratch.Folder).Single();
        Assert.Equal(Path.GetFileName(stored).Split('-')[..^1], Path.GetFileName(fresh).Split('-')[..^1]);
        File.Copy(stored, fresh, overwrite: true);
        List<string> told = [];
        DesktopModel model = DesktopTrainer.Train(
            Runs.Squad(1, 2.8, 3.6), Interrupted with { Checkpoints = new Checkpoints(scratch.Folder, told.Add) }, _ => { });
        return
        [
            told.Single().Split(',')[0],
            $"losses {string.Join(' ', model.Fit.Losses.Single().Means.Select(loss => $"{loss:F3}"))}",
        ];
    }
}
