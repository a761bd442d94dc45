namespace Wearable.Training.Fitting;

/// <summary>How long and how fast to descend: a linear warm-up to the learning rate, then a cosine decay to zero.</summary>
internal sealed record Schedule(int Iterations, double LearningRate, double WeightDecay)
{
    public double WarmUpShare { get; init; } = 0.1;

    /// <summary>A gradient with a greater norm is scaled down to this.</summary>
    public double LargestGradient { get; init; } = double.PositiveInfinity;

    public double RateAt(int iteration)
    {
        double done = (double)iteration / Iterations;
        return LearningRate * Math.Min(1 / WarmUpShare * done + 0.01, (1 + double.CosPi(done)) / 2);
    }
}
