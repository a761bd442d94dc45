using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>
/// SVD embedding regression (Song et al., arXiv 2311.02287): an elastic net from the embedding of the IMU rows to the
/// embedding of the force. A pod cannot wait for later steps, so a row holds this step and those before it, and only
/// this step's force is estimated. Embedding and regression multiply into one layer, so input rank is free on the pod.
/// </summary>
internal sealed class SerMethod : IMethod
{
    private static readonly int[] InputRanks = [6, 12, 24, 48, 72, 108, 162];
    private static readonly int[] OutputRanks = [8, 12, 16];
    private static readonly double[] LassoPenalties = [0, 0.01, 0.03, 0.1];
    private static readonly double[] RidgePenalties = [0, 0.05];

    public string Name => "ser";

    public IEnumerable<Setting> Settings =>
        from stepsPerRow in Enumerable.Range(1, Setting.MostStepsPerRow)
        from inputRank in InputRanks
        from outputRank in OutputRanks
        from lasso in LassoPenalties
        from ridge in RidgePenalties
        select new Embedded(stepsPerRow, inputRank, outputRank, lasso, ridge);

    public Func<Setting, Network> Prepare(Matrices training, int seed)
    {
        Tensor inputs = Matrices.Covariance(training.Inputs, training.Inputs),
            both = Matrices.Covariance(training.Inputs, training.Targets);
        Tensor targets = Matrices.Covariance(training.Targets, training.Targets);
        var bySteps = Enumerable.Range(1, (int)inputs.shape[0] / training.Layout.FeatureCount)
            .Select(stepsPerRow => stepsPerRow * training.Layout.FeatureCount)
            .Select(width => Prepare(inputs.narrow(0, 0, width).narrow(1, 0, width), both.narrow(0, 0, width), targets))
            .ToList();
        return setting => bySteps[setting.StepsPerRow - 1]((Embedded)setting);
    }

    /// <summary>From the covariances of the inputs, of inputs with targets, and of the targets.</summary>
    public static Func<Embedded, Network> Prepare(Tensor inputs, Tensor both, Tensor targets)
    {
        Embedding imu = Embedding.Of(inputs), force = Embedding.Of(targets);
        Tensor correlations = imu.Encoder.t().mm(both).mm(force.Encoder);
        return chosen =>
        {
            long inputRank = Math.Min(chosen.InputRank, correlations.shape[0]);
            Tensor coefficients = ElasticNet(
                correlations.narrow(0, 0, inputRank).narrow(1, 0, chosen.OutputRank),
                chosen.Lasso,
                chosen.Ridge);
            return Network.LowRank(
                chosen.StepsPerRow,
                imu.Encoder.narrow(1, 0, inputRank).mm(coefficients).t(),
                force.Decoder.narrow(1, 0, chosen.OutputRank));
        };
    }

    /// <summary>
    /// Minimizes mean squared error + lasso × |β| + ridge × β². An embedding's components are uncorrelated and of unit
    /// variance, so each coefficient is its own problem, solved exactly by shrinking its correlation.
    /// </summary>
    public static Tensor ElasticNet(Tensor correlations, double lasso, double ridge) =>
        correlations.sign() * (correlations.abs() - lasso / 2).clamp_min(0) / (1 + ridge);

    // The right singular vectors and values of a centred matrix, from its covariance: V Σ⁻¹ and V Σ.
    private sealed record Embedding(Tensor Encoder, Tensor Decoder)
    {
        public static Embedding Of(Tensor covariance)
        {
            (Tensor vectors, Tensor variances, _) = linalg.svd(covariance);

            // With few examples the last components are rounding noise, which must not be blown up.
            Tensor deviations = (variances + 1e-6).sqrt();
            return new Embedding(vectors / deviations, vectors * deviations);
        }
    }

    public sealed record Embedded(int StepsPerRow, int InputRank, int OutputRank, double Lasso, double Ridge)
        : Setting(StepsPerRow, [OutputRank])
    {
        public override string Description =>
            $"ranks {InputRank} and {OutputRank}, L1 {Lasso}, L2 {Ridge}, steps per row {StepsPerRow}";
    }
}
