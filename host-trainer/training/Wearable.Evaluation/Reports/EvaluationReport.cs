using Wearable.Core;
using Wearable.Evaluation.Scoring;
using Wearable.Evaluation.Validation;
using Wearable.Steps;

namespace Wearable.Evaluation.Reports;

/// <summary>An evaluation as a page: the figures, each person's error, and curves from the best person to the worst.</summary>
internal static class EvaluationReport
{
    private const int TraceSteps = 8;

    public static string ToHtml(EvaluationResult result)
    {
        var page = new ReportPage($"Accuracy at the {result.Site}");
        page.Paragraph($"{result.Title}. Errors are averaged over steps, then over people. A missed step counts as zero force.");
        page.Paragraph(Glossary.BodyWeights);
        page.Paragraph(
            "RMSE is a curve's root mean square error, and NRMSE is that as a share of the measured curve's range. The mean "
            + "curve is an average step that is given the true contacts and no sensor, so a useful estimate must beat it.");
        foreach (DataSetResult set in result.DataSets)
        {
            page.Heading($"{set.Name}, {set.Gait}");
            page.Paragraph(ResultTables.Caption(set));
            page.Tables(ResultTables.Summary(set), ResultTables.MetricErrors(set));
            page.Tables(ResultTables.Curves(set));
            page.Tables(ResultTables.Strides(set), ResultTables.Confidence(set));
            if (set.WholeCycle is { } whole)
            {
                page.Heading("The whole gait cycle");
                page.Tables(ResultTables.WholeCycle(set));
                page.Figures(MeanCycle(Cycle.Mean([.. whole.People.Select(Cycle.Mean)])));
            }

            List<PersonResult> ranked =
            [
                .. set.People.Where(person => person.Scores.VerticalRmseBw >= 0).OrderBy(person => person.Scores.VerticalRmseBw),
            ];
            if (set.People.Count > 1)
            {
                page.Heading("Error by person");
                page.Figures(ByPerson(ranked));
                page.Tables(ResultTables.People(set));
            }

            if (ranked.Count > 0)
            {
                page.Heading($"Measured against estimated{(set.Shifted is null ? "" : ", unshifted")}");
                AddCurves(page, ranked);
            }
        }

        return page.ToHtml();
    }

    public static string ToHtml(IReadOnlyList<EvaluationResult> results)
    {
        var page = new ReportPage($"Comparison at the {results[0].Site}");
        page.Paragraph(ComparisonTable.Legend);
        foreach ((string title, TextTable table) in ComparisonTable.Of(results))
        {
            page.Heading(title);
            page.Tables(table);
        }

        return page.ToHtml();
    }

    private static Figure ByPerson(List<PersonResult> people)
    {
        string[] names = [.. people.Select(person => person.Subject)];
        return new Figure("Vertical RMSE", "Person", "BW", isWide: true)
            .Bars("Mean curve", Figure.Pale, names, [.. people.Select(person => person.MeanCurveVerticalRmseBw)])
            .Bars("Estimate", Figure.Blue, names, [.. people.Select(person => person.Scores.VerticalRmseBw)]);
    }

    private static IEnumerable<Figure> MeanCycle(Cycle mean)
    {
        double[] percents = [.. Enumerable.Range(0, Cycle.Points).Select(point => 100 * (point + 0.5) / Cycle.Points)];
        return from curve in Charts.Curves
               let pair = mean.Curves.GetValueOrDefault(curve.Quantity)
               where pair is not null
               select new Figure($"{curve.Name}, mean of all", "Gait cycle (%)", curve.Unit)
                   .Line("Measured", Figure.Dark, percents, [.. pair.Measured])
                   .Line("Estimated", Figure.Orange, percents, [.. pair.Estimated]);
    }

    private static void AddCurves(ReportPage page, List<PersonResult> ranked)
    {
        PersonResult median = ranked[ranked.Count / 2];
        (string Rank, PersonResult Person)[] shown = [("median", median), ("best", ranked[0]), ("worst", ranked[^1])];
        page.Figures(shown.DistinctBy(entry => entry.Person.Subject).Select(entry => Charts.Trace(
            entry.Person.Subject + (ranked.Count > 1 ? $" ({entry.Rank})" : ""), Middle(entry.Person), Quantity.ForceZ)));
        page.Figures(Charts.Curves[1..]
            .Select(curve => Charts.Trace(median.Subject, Middle(median).Take(3), curve.Quantity, isWide: false)));
        List<ScoredStep> trial = MiddleTrial(median);
        page.Figures(
            new[] { StepMetric.ActivePeak, StepMetric.ContactTime }.Select(metric =>
                new Figure($"{metric.Label} over one trial, {median.Subject}", "Time (s)", metric.Unit)
                    .OverTime(
                        "Measured",
                        Figure.Dark,
                        [
                            .. trial.Select(step =>
                                (step.Contact.ContactS, step.Measure() is { } measured ? metric.Of(measured) : double.NaN)),
                        ])
                    .OverTime(
                        "Estimated",
                        Figure.Orange,
                        [.. trial.Select(step => (step.Contact.ContactS, step.Found?[metric] ?? double.NaN))])));
    }

    private static List<ScoredStep> Middle(PersonResult person)
    {
        List<ScoredStep> trial = MiddleTrial(person);
        return [.. trial.Skip((trial.Count - TraceSteps) / 2).Take(TraceSteps)];
    }

    private static List<ScoredStep> MiddleTrial(PersonResult person) =>
        [.. person.Steps.Where(step => ReferenceEquals(step.Replay, person.Steps[person.Steps.Count / 2].Replay))];
}
