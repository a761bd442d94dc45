using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Files;
using Wearable.Networks.Sequences;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A tiny model of each method, with other settings or tensors under a right checksum, is opened and played.</summary>
internal sealed class DesktopModelTarget() : FuzzTarget("desktop-model")
{
    private const string FileName = "desktop.model";

    private readonly Trial _played = InThreePods();

    public static TrainingOptions Tiny(string method, params (string Name, double Value)[] settings) =>
        new(method) { Settings = settings.ToDictionary() };

    public static byte[] MutateTensors(byte[] bytes, Random random)
    {
        TensorFile file = TensorFile.Read(new MemoryStream(bytes));
        Dictionary<string, StoredTensor> tensors = file.Tensors.ToDictionary();
        string name = random.Pick([.. tensors.Keys]);
        (long[] shape, float[] values) = tensors[name];
        float value = random.Pick([0, -1, 0.5f, 1e6f, 1e20f, float.MaxValue, float.NaN, float.NegativeInfinity]);
        int at = random.Next(values.Length);
        switch (random.Next(8))
        {
            case 0:
                return Mutations.OfBytes(bytes, random, headBytes: 1000);
            case 1:
                tensors.Remove(name);
                break;
            case 2 or 3 or 4:
                tensors[name] = random.Pick<StoredTensor>(
                [
                    random.Pick([.. tensors.Values]), new([], []), new([0], []), new([1], [1]), new([-1], values),
                    new([.. shape.Reverse()], values), new([long.MaxValue, 2], values), new([values.Length], values),
                    new([2 * values.Length], [.. values, .. values]), new(shape, Array.ConvertAll(values, _ => value)),
                    new(shape, [.. values[..at], value, .. values[(at + 1)..]]),
                ]);
                break;
            default:
                file = file with { Text = TextMutations.OfJson(file.Text, random) };
                break;
        }

        return (file with { Tensors = tensors }).ToBytes();
    }

    public override IEnumerable<Input> Seeds()
    {
        TrainingOptions[] each =
        [
            new("ser") { Signals = SignalSet.SacAcc },
            new("knn") { Signals = SignalSet.SacAcc3d },
            Tiny("lstm", ("units", 2), ("iterations", 1)),
            Tiny("ssl", ("width", 8), ("blocks", 1), ("feed_forward", 8), ("batch", 1), ("iterations", 1)),
            Tiny("kinetics", ("units", 2), ("filters", 1), ("batch", 2), ("bags", 1), ("iterations", 1)),
        ];
        Trial[] trials = [Samples.Trial(20)];
        return each.Select(options => DesktopTrainer.Train(trials, options, _ => { }))
            .Append(DesktopTrainer.Train([_played], Tiny("pinn", ("units", 2), ("layers", 1), ("iterations", 1)), _ => { }))
            .Select(model => Input.Of(FileName, model.ToBytes()));
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => MutateTensors(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        IPlayer player = IPlayer.Open(Path.Combine(folder, FileName));
        try
        {
            RecordingTarget.WriteAll(player.Play(_played.Streams, Path.Combine(folder, "run.csv"), 1.8));
            return true;
        }
        catch (InputException refusal) when (refusal.Message.StartsWith("The model needs the", StringComparison.Ordinal))
        {
            // A sound model of other sensors.
            return false;
        }
    }

    private static Trial InThreePods()
    {
        Site[] sites = [Site.Sacrum, Site.LeftShank, Site.RightShank];
        Recording run = new SimulatedAthlete(SimulatedRunner.Typical, 3.2, seed: 1).Record(sites, 3);
        return Samples.Trial(3).Unmeasured() with
        {
            Stream = ImuStream.From(run, sites[0]),
            Others = Array.ConvertAll(sites[1..], site => ImuStream.From(run, site)),
        };
    }
}
