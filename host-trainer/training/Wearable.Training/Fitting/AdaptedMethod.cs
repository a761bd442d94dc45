using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>
/// Ridge regression that shrinks towards a general model instead of towards zero. One person's steps set the mean curve and
/// what they vary in; all else, such as other speeds, keeps the general model's slopes.
/// </summary>
/// <param name="stepsPerRow">The general network's.</param>
/// <param name="rank">The width of its embedding, so that the result costs a pod no more.</param>
internal sealed class AdaptedMethod(FloatNetwork general, int stepsPerRow, int rank, bool hasManyTrials) : IMethod
{
    public const string MethodName = "adapted";

    // Parts of one or two trials are too alike to show how much a light penalty would cost at another speed.
    private static readonly double[] Penalties = [0.001, 0.003, 0.01, 0.03, 0.1], FewTrialsPenalties = [0.1];

    // Stands for the variance that other runs have and this person's trials lack, when the embedding is chosen.
    private const double UnseenVariance = 0.01;

    // In fitted units: about how far a feature moves between speeds.
    private const float Nudge = 0.2f;

    public string Name => MethodName;

    public IEnumerable<Setting> Settings =>
        (hasManyTrials ? Penalties : FewTrialsPenalties).Select(penalty => new LinearMethod.Reduced(stepsPerRow, rank, penalty));

    public Func<Setting, Network> Prepare(Matrices training, int seed)
    {
        Tensor rows = training.Rows(stepsPerRow), slopes = Slopes(training, (int)rows.shape[1]);
        Tensor covariance = Matrices.Covariance(rows, rows);
        Tensor unexplained = Matrices.Covariance(rows, training.Targets) - covariance.mm(slopes);
        return setting => LinearMethod.Reduce(
            setting,
            slopes + LinearMethod.Solve(covariance, unexplained, ((LinearMethod.Reduced)setting).Penalty),
            covariance + UnseenVariance * eye(covariance.shape[0], dtype: float64));
    }

    // The general network as a linear map round this person's mean step, in fitted units.
    private Tensor Slopes(Matrices training, int width)
    {
        float[] gains = Layouts.FeatureGains(training.Layout), means = Network.Values(training.InputMeans);
        return (Outputs(Nudge) - Outputs(-Nudge)) * tensor(Layouts.OutputGains(training.Layout)) / (2 * Nudge);

        Tensor Outputs(float nudge) => Ridge.Stack([.. Enumerable.Range(0, width).Select(moved =>
            general.Run(means[..width]
                .Select((mean, feature) => (mean + (feature == moved ? nudge : 0)) / gains[feature]).ToArray()))]);
    }
}
