using System.Globalization;
using nietras.SeparatedValues;
using Wearable.Steps;

namespace Wearable.Tests.Support;

/// <summary>The rows of steps.csv or of the page's export, by column.</summary>
internal static class StepRows
{
    public static List<Dictionary<string, string>> Parse(string csv)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true })
            .FromText(csv.TrimStart('\uFEFF'));
        List<Dictionary<string, string>> rows = [];
        while (reader.MoveNext())
        {
            rows.Add(reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString()));
        }

        return rows;
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        row[column] == "" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture);

    /// <summary>Asserts that an export holds replay's steps, as nearly as the radio codes them.</summary>
    public static void AssertSame(List<Dictionary<string, string>> replayed, List<Dictionary<string, string>> exported)
    {
        Assert.True(replayed.Count > 30);
        Assert.Equal(replayed[0].Keys, exported[0].Keys.TakeLast(replayed[0].Count));

        // The recording's end can leave the pod one more step, which replay never sees completed.
        Assert.InRange(exported.Count - replayed.Count, 0, 1);
        double shiftS = exported[0].Number("contact_s") - replayed[0].Number("contact_s");
        Assert.All(replayed.SkipLast(2).Zip(exported), pair =>
        {
            (Dictionary<string, string> expected, Dictionary<string, string> actual) = pair;
            Assert.All(["side", "gait", "sensors", "flags"], column => Assert.Equal(expected[column], actual[column]));
            Assert.Equal(expected.Number("contact_s") + shiftS, actual.Number("contact_s"), 0.05);
            Assert.All(StepMetric.All.Except([StepMetric.IntegratedSpeed]), metric => Assert.Equal(
                expected.Number(metric.Column), actual.Number(metric.Column), Tolerance(metric)));
        });

        static double Tolerance(StepMetric metric) =>
            (metric == StepMetric.Confidence ? 0.5 : 0.2) * Math.Pow(10, -metric.Decimals) + 0.0001;
    }
}
