using TorchSharp.Modules;
using Wearable.Core;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Benchmarks.Teachers;

/// <summary>A pod has time for one network, so an ensemble of them labels the examples, and one learns those labels.</summary>
internal abstract class EnsembleMethod : IMethod
{
    protected static readonly MlpMethod Single = new();

    public abstract string Name { get; }

    public IEnumerable<Setting> Settings => Single.Settings;

    public Func<Setting, Network> Prepare(Matrices training, int seed) => setting =>
        Single.Prepare(training with { Targets = Label(training, setting, seed).detach() }, seed)(setting);

    protected abstract Tensor Label(Matrices training, Setting setting, int seed);
}

internal sealed class BaggedMethod : EnsembleMethod
{
    // Examples come in order of person, so a run of them is about one person's.
    private const int Bags = 5, Runs = 16;

    public override string Name => "bagged";

    protected override Tensor Label(Matrices training, Setting setting, int seed)
    {
        return stack(Enumerable.Range(seed, Bags).Select(Estimate)).mean([0]);

        Tensor Estimate(int bagSeed)
        {
            Tensor rows = cat(new Random(bagSeed).GetItems(arange(training.Inputs.shape[0]).chunk(Runs), Runs));
            Matrices bag = training with { Inputs = training.Inputs[rows], Targets = training.Targets[rows] };
            return Single.Prepare(bag, bagSeed)(setting).Run(training.Rows(1));
        }
    }
}

/// <summary>Of the vertical force. The network of shapes starts as that of values.</summary>
internal sealed class DoubleLossMethod : EnsembleMethod
{
    private const int BatchRows = 256;

    public override string Name => "double loss";

    protected override Tensor Label(Matrices training, Setting setting, int seed)
    {
        int first = training.Layout.OffsetOf(Quantity.ForceZ), count = training.Layout.Find(Quantity.ForceZ)!.Count;
        Tensor rows = training.Rows(1).contiguous();
        Network network = Single.Prepare(training, seed)(setting);
        Tensor values = network.Run(rows).detach();
        using var random = new Generator((ulong)seed);
        Descent.Run(
            network.Layers.SelectMany(layer => new[] { (Parameter)layer.Weights, (Parameter)layer.Biases }),
            new Schedule(900, 0.001, 0.02),
            () =>
            {
                Tensor batch = randint(rows.shape[0], [BatchRows], generator: random);
                return DoubleLoss.ShapeError(Force(network.Run(rows[batch])), Force(training.Targets[batch]));
            });
        Tensor forces = DoubleLoss.Regress(Force(network.Run(rows).detach()), Force(values)).squeeze(2);
        values.narrow(1, first, count).copy_(forces - training.TargetMeans.narrow(0, first, count));
        return values;

        Tensor Force(Tensor centred) => (centred + training.TargetMeans).narrow(1, first, count).unsqueeze(2);
    }
}
