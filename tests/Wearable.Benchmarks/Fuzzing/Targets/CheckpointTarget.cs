using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.Networks;
using Wearable.Networks.Running;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>Training resumes from a checkpoint, halfway or at the end, and must give a model that can be read.</summary>
internal sealed class CheckpointTarget() : FuzzTarget("checkpoint")
{
    private static readonly TrainingOptions Options = DesktopModelTarget.Tiny("lstm", ("units", 2), ("iterations", 2));

    private readonly Trial[] _trials = [Samples.Trial(20)];

    public override IEnumerable<Input> Seeds()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("wearable-fuzz-");
        List<Input> seeds = [];
        Train(
            folder.FullName,
            _ => seeds.Add(new(folder.GetFiles().ToDictionary(file => file.Name, file => File.ReadAllBytes(file.FullName)))));
        folder.Delete(recursive: true);
        return seeds;
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => DesktopModelTarget.MutateTensors(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        try
        {
            return Train(folder, _ => { }).ToBytes().AsModel("The result").Fit.Losses.Any();
        }
        catch (InputException refusal) when (refusal.Message.StartsWith("Training diverged", StringComparison.Ordinal))
        {
            // Finite weights may still be too large to go on from.
            return false;
        }
    }

    private DesktopModel Train(string folder, Action<double> advance) => DesktopTrainer.Train(
        _trials, Options with { Checkpoints = new Checkpoints(folder, _ => { }) { Interval = TimeSpan.Zero } }, advance);
}
