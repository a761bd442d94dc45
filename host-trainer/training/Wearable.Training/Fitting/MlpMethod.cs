using TorchSharp.Modules;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>
/// One hidden layer of rectified units beside a few linear ones, then a bottleneck and a basis of curves. The linear
/// path starts as the ridge solution, so the rectified units learn only what that leaves.
/// </summary>
internal sealed class MlpMethod : IMethod
{
    private const int Rank = 8;
    private const int Iterations = 900, BatchRows = 256;
    private const double LearningRate = 0.004, WeightDecay = 0.02, InputNoise = 0.03, StartPenalty = 0.002;

    public string Name => "mlp";

    public IEnumerable<Setting> Settings => [new Perceptron(16, 0.2), new Perceptron(8, 0.4)];

    public Func<Setting, Network> Prepare(Matrices training, int seed)
    {
        Network ridge = new LinearMethod().Prepare(training, seed)(new LinearMethod.Reduced(1, Rank, StartPenalty));
        Tensor rows = training.Rows(1).contiguous();
        return setting =>
        {
            using var random = new Generator((ulong)seed);
            Network network = Start(ridge, ((Perceptron)setting).Units, random);
            Descend(network, rows, training.Targets, ((Perceptron)setting).Dropout, random);
            return network;
        };
    }

    private static Network Start(Network ridge, int units, Generator random)
    {
        Tensor encoder = ridge.Layers[0].Weights;
        long width = encoder.shape[1];
        return new Network(1, [
            Trainable(cat([randn([units, width], generator: random) / Math.Sqrt(width), encoder]), units),
            Trainable(cat([zeros(Rank, units), eye(Rank)], 1), 0),
            Trainable(ridge.Layers[1].Weights.clone(), 0)]);

        static Network.Layer Trainable(Tensor weights, int rectified) =>
            new(new Parameter(weights.contiguous()), new Parameter(zeros(weights.shape[0])), rectified);
    }

    private static void Descend(Network network, Tensor rows, Tensor targets, double dropout, Generator random)
    {
        var parameters = network.Layers.SelectMany(layer => new[] { (Parameter)layer.Weights, (Parameter)layer.Biases });
        Descent.Run(parameters, new Schedule(Iterations, LearningRate, WeightDecay), () =>
        {
            Tensor batch = randint(rows.shape[0], [BatchRows], generator: random);
            Tensor noisy = rows.index_select(0, batch) + InputNoise * randn([BatchRows, rows.shape[1]], generator: random);
            Tensor estimates = network.Run(
                noisy,
                active => active * (rand(active.shape, generator: random) > dropout) / (1 - dropout));
            return Matrices.Error(estimates, targets.index_select(0, batch));
        });
    }

    private sealed record Perceptron(int Units, double Dropout) : Setting(1, [Units + Rank, Rank])
    {
        public override string Description => $"{Units} rectified and {Rank} linear units, dropout {Dropout}";
    }
}
