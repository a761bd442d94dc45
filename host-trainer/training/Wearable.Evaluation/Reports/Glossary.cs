using Wearable.Steps;

namespace Wearable.Evaluation.Reports;

/// <summary>What a newcomer needs to be told beside the numbers, in the terminal and in a report.</summary>
internal static class Glossary
{
    public const string BodyWeights =
        "Force is in body weights (BW): standing still is 1 BW, and a running step usually peaks at 2 to 3 BW.";

    public const string WhatIsGood =
        "No value is good or bad by itself. Compare an athlete with their own earlier runs, at the same speed.";

    public const string WhatErrorIsGood = "As a guide, under 5 % is good and over 10 % is poor.";

    /// <summary>Only the metrics that a newcomer looks at first. docs/metrics.md defines them all.</summary>
    public static readonly (StepMetric Metric, string Meaning)[] Metrics =
    [
        (StepMetric.ActivePeak, "The highest vertical force of a step, leaving out the jolt of landing."),
        (StepMetric.LoadingRate, "How fast the force rises as the foot lands."),
        (StepMetric.ContactTime, "How long the foot is on the ground. It shortens as speed rises."),
        (StepMetric.Cadence, "The steps of both feet in a minute."),
        (StepMetric.Oscillation, "How far the body rises and falls in a step."),
        (StepMetric.Balance, "The left foot's part of the push, where 50 % is even. It stays near 50 % even in a limp."),
        (StepMetric.Speed, "It is good from a shoe or a shank, and only rough from the sacrum (the lower back)."),
        (StepMetric.ImpactPeak, "The largest acceleration of the leg as it lands."),
        (StepMetric.Confidence, "How far to trust the force: 0.6 to 0.8 is usual, and under 0.4 is doubtful."),
    ];
}
