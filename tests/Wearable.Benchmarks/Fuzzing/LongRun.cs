using System.Diagnostics;
using System.Globalization;

namespace Wearable.Benchmarks.Fuzzing;

/// <summary>Fuzzes each target for some time, and watches what each input costs. docs/developing.md gives the settings.</summary>
internal static class LongRun
{
    private const double UsualS = 16, MostInputS = 10, MostInputMegabytes = 1000;
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(3);

    // Processor time, which other work on the machine does not lengthen.
    private static double NowS => Environment.CpuUsage.TotalTime.TotalSeconds;

    public static void Measure(Tables tables)
    {
        string[]? wanted = Environment.GetEnvironmentVariable("FUZZ_TARGETS")?.Split(',');
        FuzzTarget[] targets = Array.FindAll(FuzzTarget.All, target => wanted?.Contains(target.Name) ?? true);
        if (targets.Length < wanted?.Length)
        {
            throw new ArgumentException($"FUZZ_TARGETS takes {string.Join(',', FuzzTarget.All.Select(target => target.Name))}");
        }

        tables.Table("Target", "Inputs", "Accepted", "Faults", "Slowest (ms)", "Most allocated (MB)");
        int faults = targets.Sum(target => Run(tables, target, (int)Setting("FUZZ_FIRST", 0), Setting("FUZZ_SECONDS", UsualS)));
        if (faults > 0)
        {
            throw new InvalidOperationException($"{faults} inputs showed a fault.");
        }
    }

    private static double Setting(string name, double usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static int Run(Tables tables, FuzzTarget target, int first, double durationS)
    {
        using var fuzzer = new Fuzzer(target);
        if (!Array.TrueForAll(fuzzer.Seeds, fuzzer.Try))
        {
            Console.Error.WriteLine($"FAULT in {target.Name}: it refuses a seed.");
            return 1;
        }

        HashSet<string> kinds = [];
        int number = first, accepted = 0, faults = 0;
        double slowestS = 0, mostMegabytes = 0;
        for (double endS = NowS + durationS; number == first || NowS < endS; number++)
        {
            Input input = fuzzer.Make(number);
            (double startS, long startBytes) = (NowS, GC.GetTotalAllocatedBytes());
            Exception? fault = null;
            try
            {
                // A thread that hangs cannot be ended, so the run ends with it.
                using var watch = new Timer(_ => Abort(target, number, input), null, Hang, Timeout.InfiniteTimeSpan);
                accepted += fuzzer.Try(input) ? 1 : 0;
            }
            catch (Exception failure)
            {
                fault = failure;
            }

            (double seconds, double megabytes) = (NowS - startS, (GC.GetTotalAllocatedBytes() - startBytes) / 1e6);
            (slowestS, mostMegabytes) = (Math.Max(slowestS, seconds), Math.Max(mostMegabytes, megabytes));
            if (fault is not null || seconds > MostInputS || megabytes > MostInputMegabytes)
            {
                faults++;
                if (kinds.Add(fault is null ? "cost" : $"{fault.GetType()} {new StackTrace(fault, true)}"))
                {
                    Report(target, number, input, fault?.ToString() ?? $"It took {seconds:F1} s and {megabytes:F0} MB.");
                }
            }
        }

        tables.Row(
            target.Name, $"{number - first:N0}", $"{accepted:N0}", $"{faults}", $"{1000 * slowestS:F0}", $"{mostMegabytes:F0}");
        return faults;
    }

    private static void Abort(FuzzTarget target, int number, Input input)
    {
        Report(target, number, input, "It hangs.");
        Environment.Exit(1);
    }

    private static void Report(FuzzTarget target, int number, Input input, string fault)
    {
        string folder = Directory.CreateTempSubdirectory($"wearable-fault-{target.Name}-{number}-").FullName;
        input.WriteTo(folder);
        Console.Error.WriteLine($"FAULT in {target.Name}, input {number}, kept in {folder}\n{fault}\n");
    }
}
