using System.Text.RegularExpressions;
using Wearable.Benchmarks;
using Wearable.Benchmarks.Page;

namespace Wearable.Tests.Evaluation;

public class ResultsPageTests
{
    private static readonly string Text = File.ReadAllText(ResultsPage.Location).ReplaceLineEndings("\n");

    [Fact]
    public void ThePageHasExactlyTheBenchmarksPartsAsItWritesThem()
    {
        Assert.Equal(
            [Headline.Heading, .. Parts.OnPage.Select(part => part.Heading)],
            Regex.Matches(Text, "^## (.*)", RegexOptions.Multiline).Select(heading => heading.Groups[1].Value));
        Assert.All(Parts.OnPage, part => Assert.Contains($"## {part.Heading}\n\n{part.Preface}\n\n| ", Text));
        Assert.Equal(Text, new ResultsPage(Text).ToString());
        Assert.Distinct(Parts.Names);
    }

    [Fact]
    public void TheReadmesHeadlineFiguresStandOnThePage()
    {
        string headline = Headline.Of(new ResultsPage(Text));
        Assert.DoesNotContain("–", headline);
        string section = File.ReadAllText(Path.Combine(Repository.Root, "README.md")).Split("\n## ")
            .Single(each => Regex.IsMatch(each.Split('\n')[0], "figures|accura", RegexOptions.IgnoreCase));
        Assert.NotEmpty(Figures(section));

        // The README may round a figure.
        Assert.All(Figures(section), figure =>
            Assert.Contains(Figures(headline), own => Math.Round(own, figure.Scale, MidpointRounding.AwayFromZero) == figure));

        static List<decimal> Figures(string text) =>
            [.. Regex.Matches(text, @"\d+\.\d+|\d+(?=\s?%)").Select(number => decimal.Parse(number.Value))];
    }

    [Fact]
    public void APartReplacesItsOwnSectionAndItsHeadlineFigures()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("results.md", Text);
        Part part = PersonalAccuracy.Part with
        {
            Measure = (_, tables) =>
            {
                tables.Table("Sensor", "Force (BW)", "% of peak");
                tables.Row("Derived", "9.876", "54.3");
            },
        };
        ResultsPage.Rewrite(path, part, "", TextWriter.Null);
        string[] before = Text.Split("\n## "), after = File.ReadAllText(path).Split("\n## ");
        Assert.Equal(before.Length, after.Length);
        Assert.Equal([Headline.Heading, part.Heading], after.Except(before).Select(section => section.Split('\n')[0]));
        Assert.Contains("9.876 BW, 54.3 % of peak", after[1]);
    }

    [Fact]
    public void APartThatDoesNotFinishChangesNothing()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("results.md", Text);
        Part part = PersonalAccuracy.Part with
        {
            Measure = (_, tables) =>
            {
                tables.Table("Sensor", "Force (BW)");
                throw new OperationCanceledException();
            },
        };
        Assert.Throws<OperationCanceledException>(() => ResultsPage.Rewrite(path, part, "", TextWriter.Null));
        Assert.Equal(Text, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void TheFolderOfDataSetsComesFirstOrFromTheSetting()
    {
        Request given = Request.Parse([Repository.Root, "pod", "fuzz"]), unsaid = Request.Parse([]);
        Assert.Equal((Repository.Root, "pod fuzz"), (given.Data, string.Join(' ', given.Names)));
        Assert.Equal(Path.Combine(Checkout.DataFolder, "data"), unsaid.Data);
        Assert.Equal(Parts.OnPage.Select(part => part.Name), unsaid.Names);
        Assert.Equal(unsaid.Data, Request.Parse(["pod"]).Data);
        Assert.Null(Request.Parse(["pod", "nonesuch"]));
        Assert.Null(Request.Parse(["nonesuch"]));
        Assert.Equal(Path.Combine(Path.GetDirectoryName(Repository.Root), "shared"), Checkout.DataFolderFor(null));
        Assert.Equal(Path.Combine(Repository.Root, "mine"), Checkout.DataFolderFor("mine"));
    }
}
