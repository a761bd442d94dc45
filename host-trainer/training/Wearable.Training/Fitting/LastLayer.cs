using Wearable.Training.Quantization;
using Wearable.Training.Runtime;

namespace Wearable.Training.Fitting;

/// <summary>Mends a fitted network and leaves its hidden layers alone.</summary>
internal static class LastLayer
{
    /// <summary>Adds to the last layer a ridge regression of what the network misses.</summary>
    public static FloatNetwork Correct(FloatNetwork network, List<short[]> rows, List<float[]> targets, double penalty)
    {
        using var scope = TorchRuntime.Enter();
        var before = new FloatNetwork([.. network.Layers.SkipLast(1)]);
        FloatLayer last = network.Layers[^1];
        List<float[]> inputs = rows.ConvertAll(row => before.Run(FloatNetwork.Inputs(row)));
        FloatLayer change = Ridge.Fit(inputs, [.. inputs.Zip(targets, (row, wanted) => Add(wanted, last.Run(row), -1))], penalty);
        return new FloatNetwork([
            .. before.Layers,
            last with { Weights = Add(last.Weights, change.Weights, 1), Biases = Add(last.Biases, change.Biases, 1) }]);

        static float[] Add(float[] first, float[] second, int sign) => [.. first.Zip(second, (one, other) => one + sign * other)];
    }
}
