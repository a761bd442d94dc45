using Wearable.IO;

namespace Wearable.Benchmarks.Page;

/// <summary>The text of docs/results.md: the headline figures, and then a section for each part.</summary>
internal sealed class ResultsPage
{
    private const string HeadingMark = "\n## ";

    private const string Introduction = """
        # Results

        The benchmark writes this page, and each command rewrites its own section. The commands read the
        [public data sets](accuracy.md#data-sets) from the folder that `WEARABLE_DATA` names.
        [Accuracy](accuracy.md#how-it-is-scored) explains the scoring. Unless a table says otherwise, its figures are errors.

        - **Force** is the root-mean-square error (RMSE) of the vertical force, in body weights (BW). **% of peak** divides it by
          the measured curve's range.
        - **Found** is the share of true contacts that were reported, and **Contact** the error in their timing.
        - A **worn** sensor was on a person. A **derived** one was computed from optical markers, which flatters.
        - **Unseen** people were left out of training.
        - The **mean curve** is the baseline: the tested people's average step. It uses no sensor, but is told the true contacts.
        - **Shifted** force is moved by the one delay that fits best, because labs align their clocks only roughly.

        """;

    private readonly Dictionary<string, string> _sections;

    public ResultsPage(string text) => _sections = text.ReplaceLineEndings("\n").Split(HeadingMark).Skip(1)
        .Select(section => section.Split('\n', 2))
        .ToDictionary(section => section[0], section => section[^1].Trim());

    public static string Location => Path.Combine(Checkout.Root, "docs", "results.md");

    /// <summary>The file is touched only once the part has ended, and then replaced whole.</summary>
    public static void Rewrite(string path, Part part, string data, TextWriter echo)
    {
        var tables = new Tables(echo);
        part.Measure(data, tables);
        using var files = new OutputFiles();
        files.Reserve(path);
        var page = new ResultsPage(File.Exists(path) ? File.ReadAllText(path) : "");
        page._sections[part.Heading] = $"{part.Preface}\n\n{tables}";
        files.WriteText(path, text => text.Write(page.ToString()));
        files.Commit();
    }

    /// <summary>Null if the part has not been run, or its tables have no such row and column.</summary>
    public string? Cell(Part part, string row, string column)
    {
        var cells = from block in _sections.GetValueOrDefault(part.Heading, "").Split("\n\n")
                    where block.StartsWith('|')
                    let rows = Array.ConvertAll(block.Split('\n'), line => line[1..^1].Split('|', StringSplitOptions.TrimEntries))
                    let index = Array.IndexOf(rows[0], column)
                    from found in rows
                    where index > 0 && found[0] == row
                    select found[index];
        return cells.FirstOrDefault();
    }

    public override string ToString() =>
        Introduction.ReplaceLineEndings("\n")
        + Section(Headline.Heading, Headline.Of(this))
        + string.Concat(Parts.OnPage
            .Where(part => _sections.ContainsKey(part.Heading))
            .Select(part => Section(part.Heading, _sections[part.Heading])));

    private static string Section(string heading, string body) => $"{HeadingMark}{heading}\n\n{body}\n";
}
