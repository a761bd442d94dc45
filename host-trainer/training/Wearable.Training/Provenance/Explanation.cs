namespace Wearable.Training.Provenance;

/// <summary>All that <c>wearable explain</c> found. Errors are RMSE of the vertical force. The names are the JSON keys.</summary>
/// <param name="HeldOut">What was held out to measure errors: people, trials or their parts.</param>
/// <param name="Trials">The suspect first, and then the most harmful.</param>
internal sealed record Explanation(
    string Model, string Site, string Gait, string HeldOut, double TypicalErrorBw, IReadOnlyList<TrialEffect> Trials,
    EstimateSources? Estimate);

/// <param name="Steps">Those that match a measured contact.</param>
/// <param name="ErrorBw">Its own, when it is held out.</param>
/// <param name="HarmBw">How much the others' error falls without it. Negative for a trial that helps.</param>
/// <param name="Suspicion">What looks wrong with it; null if nothing does.</param>
internal sealed record TrialEffect(string Trial, string Subject, int Steps, double ErrorBw, double HarmBw, string? Suspicion);

/// <param name="StandInDifferenceBw">How far the linear stand-in's estimate is from the model's own.</param>
/// <param name="Sources">The strongest first.</param>
internal sealed record EstimateSources(
    string Recording, double FromS, double ToS, int Steps, double StandInDifferenceBw, IReadOnlyList<TrialSource> Sources);

/// <param name="WeightPercent">Of the trial's forces in the estimate. The weights add up to 100, and some are negative.</param>
/// <param name="ChangeWithoutBw">How far the estimate would move if the trial were left out.</param>
internal sealed record TrialSource(string Trial, string Subject, double SpeedMps, double WeightPercent, double ChangeWithoutBw);
