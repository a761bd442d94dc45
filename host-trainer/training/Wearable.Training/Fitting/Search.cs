using Wearable.Core.Models;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Quantization;
using Wearable.Training.Runtime;
using static TorchSharp.torch;

namespace Wearable.Training.Fitting;

/// <summary>A method with one setting, and its error on examples that it was not fitted to.</summary>
internal sealed record Candidate(IMethod Method, Setting Setting, double Error);

/// <summary>Chooses a method's setting by cross-validation inside the training examples, and fits the choice.</summary>
internal sealed record Search(ModelLayout Layout, IReadOnlyList<Example> Examples, Folds Folds, int Seed)
{
    /// <param name="advance">Told of each finished share of the work, from any thread; the shares add up to 1.</param>
    public List<Candidate> Try(IMethod method, IReadOnlyList<Setting> settings, Action<double> advance)
    {
        double[][] errors = Parallelism.Map([.. Enumerable.Range(0, Folds.Count)], fold =>
        {
            using var scope = TorchRuntime.Enter();
            Matrices training = Matrices.Of(Layout, [.. Examples.Where((_, index) => Folds.OfExample[index] != fold)]);
            Matrices held = Matrices.Of(Layout, [.. Examples.Where((_, index) => Folds.OfExample[index] == fold)], training);
            Func<Setting, Network> fit = method.Prepare(training, Seed);
            return settings.Select(setting =>
            {
                using var inner = NewDisposeScope();
                double error = Matrices.Error(fit(setting).Run(held.Rows(setting.StepsPerRow)), held.Targets).item<float>();
                advance(1.0 / (Folds.Count * settings.Count));
                return double.IsFinite(error) ? error * held.Targets.shape[0] / Examples.Count : double.PositiveInfinity;
            }).ToArray();
        });
        return [.. settings.Select((setting, index) => new Candidate(method, setting, errors.Sum(fold => fold[index])))];
    }

    /// <summary>The cheapest of those that are as good as the best. A lead under 2 % is not worth the pod's time.</summary>
    public Candidate Choose(IReadOnlyList<Candidate> candidates)
    {
        const double AsGood = 1.02;
        double best = candidates.Min(candidate => candidate.Error);
        return candidates.Where(candidate => candidate.Error <= best * AsGood)
            .MinBy(candidate => (PodBudget.MultiplyAdds(Layout, candidate.Setting), candidate.Error))!;
    }

    /// <summary>Each example's error of vertical force, from the fit that left out its fold.</summary>
    public float[] HeldOutErrorsBw(Candidate candidate)
    {
        FloatNetwork[] networks = Parallelism.Map(
            [.. Enumerable.Range(0, Folds.Count)],
            fold => (this with { Examples = [.. Examples.Where((_, index) => Folds.OfExample[index] != fold)] }).Fit(candidate));
        return [.. Examples.Select((example, index) => ConfidenceRegression.VerticalErrorBw(
            Layout, networks[Folds.OfExample[index]].Run(FloatNetwork.Inputs(example.Row)), example.Targets))];
    }

    public FloatNetwork Fit(Candidate candidate)
    {
        using var scope = TorchRuntime.Enter();
        Matrices training = Matrices.Of(Layout, Examples);
        return candidate.Method.Prepare(training, Seed)(candidate.Setting).Export(training);
    }
}
