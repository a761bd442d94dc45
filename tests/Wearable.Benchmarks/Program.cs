using Wearable.Benchmarks;
using Wearable.Benchmarks.Fuzzing;
using Wearable.Benchmarks.Teachers;

Dictionary<string, Action<string>> parts = new()
{
    ["running"] = RunningAccuracy.Print,
    ["legs"] = LegAccuracy.Print,
    ["walking"] = WalkingAccuracy.Print,
    ["bodies"] = RealBodyAccuracy.Print,
    ["song"] = SongStudy.Print,
    ["ssl"] = SslStudy.Print,
    ["kinetics"] = KineticsStudy.PrintRunning,
    ["kinetics-walking"] = KineticsStudy.PrintWalking,
    ["distill"] = DistillStudy.Print,
    ["candidates"] = PodStudy.Print,
    ["pinn"] = PinnStudy.PrintDefault,
    ["pinn-ablations"] = PinnStudy.PrintAblations,
    ["pinn-long"] = PinnStudy.PrintLong,
    ["pinn-walking"] = PinnStudy.PrintWalking,
    ["wearing"] = WearingAccuracy.Print,
    ["accelerometer"] = AccelerometerAccuracy.Print,
    ["still"] = _ => FalseSteps.Print(),
    ["pod"] = _ => PodCosts.Print(),
    ["import"] = ImportSpeed.Print,
    ["synthesis"] = SynthesisAccuracy.Print,
    ["alignment"] = AlignmentAccuracy.Print,
    ["fuzz"] = _ => LongRun.Print(),
    ["speed"] = DesktopSpeed.Print,
    ["coach"] = _ => CoachSpeed.PrintAsync().GetAwaiter().GetResult(),
};
if (args.Length == 0 || !Directory.Exists(args[0]) || !args.Skip(1).All(parts.ContainsKey))
{
    Console.Error.WriteLine(
        $"Give the folder that holds the data sets, then any of: {string.Join(", ", parts.Keys)}. The default is all of them.");
    return 2;
}

foreach (string part in args.Length > 1 ? args[1..] : [.. parts.Keys])
{
    parts[part](args[0]);
}

return 0;
