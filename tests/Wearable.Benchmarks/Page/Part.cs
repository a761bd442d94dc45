namespace Wearable.Benchmarks.Page;

/// <summary>One section of the results page, and the measurement that fills it.</summary>
/// <param name="Name">On the command line.</param>
/// <param name="Text">The method, the data and the conclusion. It holds no measured number.</param>
/// <param name="Measure">Takes the folder of data sets.</param>
internal sealed record Part(string Name, string Heading, string Text, Action<string, Tables> Measure)
{
    /// <summary>All of the section that comes before its tables.</summary>
    public string Preface =>
        $"{Text.ReplaceLineEndings("\n")}\n\n```sh\ndotnet run --project tests/Wearable.Benchmarks -- {Name}\n```";
}
