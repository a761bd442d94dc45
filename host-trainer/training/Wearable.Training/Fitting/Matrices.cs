using Wearable.Core.Models;
using Wearable.Training.Examples;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>Examples as tensors, a row each: scaled by the layout's gains and centred on the training means.</summary>
internal sealed record Matrices(ModelLayout Layout, Tensor Inputs, Tensor Targets, Tensor InputMeans, Tensor TargetMeans)
{
    /// <param name="training">Whose means to centre on; without it, the examples' own.</param>
    public static Matrices Of(ModelLayout layout, IReadOnlyList<Example> examples, Matrices? training = null)
    {
        float[] featureGains = Layouts.FeatureGains(layout);
        float[] inputs = new float[examples.Count * featureGains.Length],
            targets = new float[examples.Count * layout.OutputCount];
        for (int row = 0, at = 0; row < examples.Count; row++)
        {
            examples[row].Targets.CopyTo(targets, row * layout.OutputCount);
            for (int column = 0; column < featureGains.Length; column++)
            {
                inputs[at++] = examples[row].Row[column] * featureGains[column];
            }
        }

        Tensor x = tensor(inputs).view(examples.Count, -1);
        Tensor y = tensor(targets).view(examples.Count, -1) * tensor(Layouts.OutputGains(layout));
        Tensor inputMeans = training?.InputMeans ?? x.mean([0]), targetMeans = training?.TargetMeans ?? y.mean([0]);
        return new Matrices(layout, x - inputMeans, y - targetMeans, inputMeans, targetMeans);
    }

    /// <summary>The mean over steps of each step's RMS error, which is how force is scored too.</summary>
    public static Tensor Error(Tensor estimates, Tensor targets) =>
        ((estimates - targets).square().mean([1]) + 1e-9).sqrt().mean();

    public Tensor Rows(int stepsPerRow) => Inputs.narrow(1, 0, stepsPerRow * Layout.FeatureCount);

    /// <summary>The covariance of two sets of centred columns, in double precision.</summary>
    public static Tensor Covariance(Tensor first, Tensor second) => first.t().mm(second).@double() / first.shape[0];
}
