using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>
/// Ridge regression. The whole matrix is too large for a pod, so it keeps the leading directions of its own estimates.
/// </summary>
internal sealed class LinearMethod : IMethod
{
    private static readonly int[] Ranks = [8, 12, 16];
    private static readonly double[] Penalties = [1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2, 1e-1];

    public string Name => "linear";

    public IEnumerable<Setting> Settings =>
        from stepsPerRow in Enumerable.Range(1, Setting.MostStepsPerRow)
        from rank in Ranks
        from penalty in Penalties
        select new Reduced(stepsPerRow, rank, penalty);

    public Func<Setting, Network> Prepare(Matrices training, int seed)
    {
        Tensor inputs = Matrices.Covariance(training.Inputs, training.Inputs),
            both = Matrices.Covariance(training.Inputs, training.Targets);
        return setting =>
        {
            int width = setting.StepsPerRow * training.Layout.FeatureCount;
            Tensor covariance = inputs.narrow(0, 0, width).narrow(1, 0, width);
            return Reduce(setting, Solve(covariance, both.narrow(0, 0, width), ((Reduced)setting).Penalty), covariance);
        };
    }

    /// <summary>Keeps the directions in which the estimates vary most, for inputs of this covariance.</summary>
    public static Network Reduce(Setting setting, Tensor weights, Tensor covariance)
    {
        Tensor directions = linalg.svd(weights.t().mm(covariance).mm(weights)).U.narrow(1, 0, setting.HiddenWidths[0]);
        return Network.LowRank(setting.StepsPerRow, weights.mm(directions).t(), directions);
    }

    public static Tensor Solve(Tensor covariance, Tensor crossCovariance, double penalty) =>
        linalg.solve(covariance + penalty * eye(covariance.shape[0], dtype: float64), crossCovariance);

    public sealed record Reduced(int StepsPerRow, int Rank, double Penalty) : Setting(StepsPerRow, [Rank])
    {
        public override string Description => $"rank {Rank}, penalty {Penalty}, steps per row {StepsPerRow}";
    }
}
