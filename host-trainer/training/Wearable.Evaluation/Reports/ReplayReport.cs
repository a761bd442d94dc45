using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Scoring;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Evaluation.Reports;

/// <summary>One run, as a page: means, curves and metrics over time, beside the measured force where there is one.</summary>
internal sealed record ReplayReport(string RecordingName, Replay Replay, bool IsSimulated)
{
    private const int TraceSteps = 8;

    private static readonly StepMetric[] Trends =
    [
        StepMetric.ActivePeak,
        StepMetric.LoadingRate,
        StepMetric.ContactTime,
        StepMetric.Cadence,
        StepMetric.Oscillation,
        StepMetric.Balance,
        StepMetric.Speed,
        StepMetric.StrideLength,
        StepMetric.ImpactPeak,
        StepMetric.Confidence,
    ];

    public Reference? Reference { get; init; }

    /// <summary>Why a measured force that the recording has could not be used.</summary>
    public string? ReferenceProblem { get; init; }

    /// <summary>The steps of each gait that has any; the most common gait first.</summary>
    public IEnumerable<(Gait Gait, string Name, List<FinishedStep> Steps)> ByGait =>
        Replay.Steps.GroupBy(step => step.Gait)
            .OrderByDescending(gait => gait.Count())
            .Select(gait => (gait.Key, GaitProfile.Of(gait.Key).Participle, gait.ToList()));

    public string Summary =>
        $"{(Replay.Stream.Count - 1.0) / Imu.RateHz:F1} s at the {Replay.Streams.SiteNames()}. "
        + (
            Replay.Steps.Count == 0
                ? $"No steps, with {string.Join(" or ", Replay.Models.Values)}."
                : string.Join(
                    ' ',
                    ByGait.Select(gait =>
                        $"{gait.Steps.Count} {gait.Name} steps, with "
                        + $"{Replay.Models.GetValueOrDefault(gait.Gait)?.ToString() ?? "no model"}.")))
        + (Replay.Steps.Count(step => step.FusedWith is not null) is > 0 and int fused
            ? $" {fused} fuse two pods."
            : "")
        + (Replay.DistanceM > 0 ? $" The measured strides cover {Replay.DistanceM:F1} m." : "");

    /// <summary>Reasons for care, a sentence each.</summary>
    public IEnumerable<string> Warnings()
    {
        if (IsSimulated)
        {
            yield return "This runner is simulated. The figures show that the software works, not how accurate it is.";
        }
        else if (Replay.Models.Values.Any(model => model.Description.IsSimulated))
        {
            yield return "This model was trained on simulated runners only. Do not trust it on a real one.";
        }

        if (Replay.Steps.Count == 0)
        {
            yield return Replay.Models.Keys.ToList() is [Gait only]
                ? $"No steps were found. The model is only for the gait {Names.Of(only)}, and standing gives no force."
                : "No steps were found. Standing gives no force.";
        }

        if (ReferenceProblem is not null)
        {
            yield return $"The measured force is not shown. {ReferenceProblem}";
        }

        foreach (string warning in Replay.Streams.SelectMany(stream => stream.Warnings))
        {
            yield return warning;
        }

        int lost = Replay.Streams.Max(stream => stream.Lost.Count(isLost => isLost));
        if (lost > 0)
        {
            yield return $"The recording has gaps: {(double)lost / Imu.RateHz:F2} s in all.";
        }
    }

    public string ToHtml()
    {
        var page = new ReportPage($"Steps of {RecordingName}");
        page.Paragraph(Summary);
        Warnings().ToList().ForEach(page.Warning);
        if (Replay.Steps.Count > 0)
        {
            AddHowToRead(page);
            foreach ((Gait gait, string name, List<FinishedStep> steps) in ByGait)
            {
                page.Heading(char.ToUpperInvariant(name[0]) + name[1..]);
                page.Paragraph("The mean of all steps, how much they vary (SD, the standard deviation), and each foot's mean.");
                page.Tables(ResultTables.StepMeans(steps));
                AddCurves(page, gait, steps);
            }

            page.Heading("Over time");
            page.Paragraph("Look for a lasting change rather than at single steps. Nearly every figure changes with speed.");
            page.Figures(Trends.Select(Trend));
            page.Heading("What to try next");
            page.Paragraph(
                IsSimulated
                    ? "Run wearable coach to watch a simulated squad live, or wearable replay on a recording of your own."
                    : "Beside this page, steps.csv has a row for each step, and forces.csv has the curves.");
        }

        return page.ToHtml();
    }

    private void AddHowToRead(ReportPage page)
    {
        page.Heading("How to read this");
        page.Paragraph($"Each step's force on the ground is estimated from the sensor's movement. {Glossary.BodyWeights}");
        page.Paragraph(Glossary.WhatIsGood);
        page.Definitions(
            from entry in Glossary.Metrics
            where Replay.Steps.Any(step => double.IsFinite(step[entry.Metric]))
            select (entry.Metric.Label, entry.Meaning));
        page.Paragraph(StepMetric.LoadingRateCaution);
        var flags = Replay
            .Steps.SelectMany(step => Doubts.NamesOf(step.Flags))
            .CountBy(flag => flag)
            .Select(flag => $"{flag.Value} {flag.Key}");
        page.Paragraph(
            $"Flagged steps: {string.Join(", ", flags.DefaultIfEmpty("none"))}. A flag is a reason to doubt a step, "
            + "though warm_up is normal for the first steps after a start.");
    }

    private void AddCurves(ReportPage page, Gait gait, List<FinishedStep> steps)
    {
        // A recording's reference does not say which gait each step has, so it is shown for the main one.
        List<ScoredStep> scored =
            Reference is null || gait != ByGait.First().Gait ? [] : new StepScorer(Replay, Reference, gait).Score();
        Scores scores = Scores.OfSteps(scored, gait);
        if (scores.Of(Quantity.ForceZ) is { } vertical)
        {
            page.Paragraph(
                $"The recording holds the {(IsSimulated ? "simulation's true" : "measured")} force of {vertical.Steps} steps, "
                + $"with {scores.ContactsFoundPercent:F0} % of them found. The estimated vertical force is off by "
                + $"{vertical.Rmse:F3} BW (the root mean square error), which is about {vertical.NrmsePercent:F0} % of the peak. "
                + Glossary.WhatErrorIsGood
                + (IsSimulated ? "" : " No clock was shifted, and a few milliseconds between sensor and plate can double it."));
            scored.RemoveAll(step => step[Quantity.ForceZ] is null);
            List<ScoredStep> middle = [.. scored.Skip((scored.Count - TraceSteps) / 2).Take(TraceSteps)];
            page.Figures(
                Charts.Curves.Select(curve =>
                    Charts.Trace(
                        "half way",
                        curve.Quantity == Quantity.ForceZ ? middle : middle.Take(3),
                        curve.Quantity,
                        curve.Quantity == Quantity.ForceZ)));
        }
        else
        {
            page.Figures(EstimatedTrace(steps[Math.Max(0, steps.Count - TraceSteps) / 2]));
        }

        page.Figures(Charts.Curves.Select(curve => Charts.BySide(steps).Aggregate(
            new Figure($"{curve.Name}, mean step", "Time from contact (ms)", curve.Unit),
            (figure, side) => figure.MeanCurve(side.Name, side.Colour, side.Steps.Select(step => step[curve.Quantity])))));
    }

    private Figure EstimatedTrace(FinishedStep from)
    {
        int first = Math.Max(0, from.FirstSample - 1);
        var figure = new Figure("Vertical force, half way", "Time (s)", "BW", isWide: true);
        foreach (var (name, colour, steps) in Charts.BySide(Replay.Steps))
        {
            double[] forceBw = [.. CurveTrack.Of(Replay, steps[0].Side, Quantity.ForceZ)
                .Skip(first).Take(4 * Imu.RateHz).Select(value => (double)value)];
            figure.Line(name, colour, [.. forceBw.Select((_, point) => Replay.Stream.TimeS(first + point))], forceBw);
        }

        return figure;
    }

    private Figure Trend(StepMetric metric)
    {
        var figure = new Figure(metric.Label, "Time (s)", metric.Unit);
        foreach (
            var (name, colour, steps) in metric.IsOfStride
                ? [("", Figure.Dark, [.. Replay.Steps])]
                : Charts.BySide(Replay.Steps))
        {
            figure.OverTime(name, colour, [.. steps.Select(step => (step.ContactS, step[metric]))]);
        }

        return figure;
    }
}
