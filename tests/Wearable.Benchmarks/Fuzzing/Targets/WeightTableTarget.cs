using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Replaying;
using Wearable.ModelFiles;
using Wearable.Recordings.Streams;
using Wearable.Simulation.Athletes;
using Wearable.Steps;
using Wearable.Training.Quantization;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>Every variant and join of a table that is taken must run, and give finite forces.</summary>
internal sealed class WeightTableTarget() : FuzzTarget("weight-table")
{
    private const string FileName = "model.wtb";

    private readonly Dictionary<(Site, Gait), ImuStream> _streams = [];

    public override int QuickInputs => 200;

    public override IEnumerable<Input> Seeds() =>
    [
        .. from site in (Site[])[Site.Sacrum, Site.LeftShank, Site.LeftFoot]
           from gait in Enum.GetValues<Gait>()
           select Input.Of(FileName, ModelFile.Shipped(site, gait).Bytes),
        Input.Of(FileName, StepFusion.Shipped),
    ];

    public override byte[] Mutate(string part, byte[] bytes, Random random) =>
        Mutations.OfBytes(bytes, random, headBytes: 520) is var changed
        && changed.Length >= TableReader.HeaderBytes + TableReader.ChecksumBytes && random.Next(20) > 0
            ? TableWriter.Seal(changed)
            : changed;

    public override bool Accepts(Input input, string folder)
    {
        ModelFile file = ModelFile.Open(Path.Combine(folder, FileName))!;
        foreach (TableVariant variant in file.Table.Variants)
        {
            (ImuStream stream, ChosenModels models) = Pod(variant);
            RequireFinite(new Replay(stream, models));
        }

        foreach (TableFusion join in file.Table.Fusions)
        {
            RequireFinite(SeveralPods.Play([Pod(join.Sacrum), Pod(join.Leg)], file, double.NaN));
        }

        return true;

        (ImuStream, ChosenModels) Pod(TableVariant variant)
        {
            (Site site, Gait gait, var chosen) = (variant.Layout.Site, variant.Layout.Gait, new ChosenModel(file, variant));
            if (!_streams.TryGetValue((site, gait), out ImuStream? stream))
            {
                _streams[(site, gait)] = stream = ImuStream.From(SimulatedGait.Record(site, gait, 5, new Random(1)), site);
            }

            return (stream, new ChosenModels([chosen]));
        }
    }

    private static void RequireFinite(Replay replay) => Require(
        replay.Steps.All(step =>
            double.IsFinite(step.ContactS) && (step[Quantity.ForceZ] ?? []).All(float.IsFinite)
            && !Array.Exists(StepMetric.All, metric => double.IsInfinity(step[metric]))),
        "A step is not finite.");
}
