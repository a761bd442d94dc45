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
bool givesFolder = args.Length > 0 && !parts.ContainsKey(args[0]);
string data = givesFolder ? args[0] : Path.Combine(Checkout.DataFolder, "data");
string[] names = givesFolder ? args[1..] : args;
if (!Directory.Exists(data) || !names.All(parts.ContainsKey))
{
    Console.Error.WriteLine(
        $"Set {Checkout.DataSetting}, or give the folder of data sets first. Then name any of: {string.Join(", ", parts.Keys)}.");
    return 2;
}

foreach (string part in names.Length > 0 ? names : [.. parts.Keys])
{
    parts[part](data);
}

return 0;
