using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>What every method fits: dense layers from <see cref="Matrices.Rows"/> to <see cref="Matrices.Targets"/>.</summary>
internal sealed record Network(int StepsPerRow, IReadOnlyList<Network.Layer> Layers)
{
    /// <summary>Inputs to a few coefficients, and those to curves. Both arguments have a row for each of their outputs.</summary>
    public static Network LowRank(int stepsPerRow, Tensor encoder, Tensor decoder) => new(stepsPerRow, [
        new Layer(encoder.@float(), zeros(encoder.shape[0]), 0), new Layer(decoder.@float(), zeros(decoder.shape[0]), 0)]);

    /// <param name="onRectified">Applied to the rectified outputs, for dropout.</param>
    public Tensor Run(Tensor rows, Func<Tensor, Tensor>? onRectified = null)
    {
        foreach ((Tensor weights, Tensor biases, int rectified) in Layers)
        {
            rows = nn.functional.linear(rows, weights, biases);
            if (rectified > 0)
            {
                Tensor active = rows.narrow(1, 0, rectified).relu();
                rows = cat([onRectified?.Invoke(active) ?? active, rows.narrow(1, rectified, rows.shape[1] - rectified)], 1);
            }
        }

        return rows;
    }

    /// <summary>
    /// Folds the gains and means into the outer layers, so that the result takes counts and gives the outputs' units.
    /// </summary>
    public FloatNetwork Export(Matrices training)
    {
        Layer[] layers = [.. Layers];
        long width = layers[0].Weights.shape[1];
        Tensor featureGains = tensor(Layouts.FeatureGains(training.Layout)).narrow(0, 0, width);
        Tensor outputGains = tensor(Layouts.OutputGains(training.Layout));
        layers[0] = layers[0] with
        {
            Weights = layers[0].Weights * featureGains,
            Biases = layers[0].Biases - layers[0].Weights.mv(training.InputMeans.narrow(0, 0, width)),
        };
        layers[^1] = layers[^1] with
        {
            Weights = layers[^1].Weights / outputGains.unsqueeze(1),
            Biases = (layers[^1].Biases + training.TargetMeans) / outputGains,
        };
        return new FloatNetwork([
            .. layers.Select(layer => new FloatLayer(Values(layer.Weights), Values(layer.Biases), layer.RectifiedCount)),
        ]);
    }

    public static float[] Values(Tensor values) => [.. values.detach().@float().contiguous().data<float>()];

    /// <param name="Weights">A row for each output.</param>
    public sealed record Layer(Tensor Weights, Tensor Biases, int RectifiedCount);
}
