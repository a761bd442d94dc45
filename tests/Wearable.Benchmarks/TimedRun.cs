using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Wearable.Benchmarks;

/// <summary>One run of the real <c>wearable</c> program, start-up included.</summary>
internal sealed record TimedRun(string Output, double WallS, double PeakMegabytes)
{
    public static TimedRun Of(params string[] arguments)
    {
        Console.Error.WriteLine($"wearable {string.Join(' ', arguments)}");
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "wearable.dll"), .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        long peakBytes = 0;
        while (!process.WaitForExit(20))
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? new TimedRun(output.Result, clock.Elapsed.TotalSeconds, peakBytes / 1e6)
            : throw new InvalidOperationException(error.Result);
    }

    public static TimedRun Median(int repeats, params string[] arguments) =>
        Enumerable.Range(0, repeats).Select(_ => Of(arguments)).OrderBy(run => run.WallS).ElementAt(repeats / 2);

    /// <summary>The figures of <c>wearable evaluate</c> for one data set.</summary>
    public static JsonNode Evaluate(string dataSet, params string[] options) => EvaluateGaits(dataSet, options)[0]!;

    /// <summary>The same for each gait of a data set.</summary>
    public static JsonArray EvaluateGaits(string dataSet, string[] options) =>
        JsonNode.Parse(Of(["evaluate", dataSet, "--json", .. options]).Output)!["data_sets"]!.AsArray();

    /// <summary>Each result of a comparison.</summary>
    public static JsonNode[] Compare(string dataSet, string[] options) =>
        [.. JsonNode.Parse(Of(["evaluate", dataSet, "--json", .. options]).Output)!["comparison"]!.AsArray().OfType<JsonNode>()];

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the question.
            return 0;
        }
    }
}
