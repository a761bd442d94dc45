using Wearable.Benchmarks.Fuzzing;
using Wearable.Benchmarks.Teachers;

namespace Wearable.Benchmarks;

/// <summary>All that can be named on the command line.</summary>
internal static class Parts
{
    /// <summary>In the order of the page.</summary>
    public static readonly Part[] OnPage =
    [
        RunningAccuracy.Part, WornAccuracy.Part, Scatter.Part, LegAccuracy.Part, AccelerometerAccuracy.Part,
        WalkingAccuracy.Part, PersonalAccuracy.Part, RealBodyAccuracy.Part, WearingAccuracy.Part, FalseSteps.Part,
        SongStudy.Part, SslStudy.Part, KineticsStudy.Part, PinnStudy.Part, DistillStudy.Part,
        AlignmentAccuracy.Part, SynthesisAccuracy.Part, PodCosts.Part, DesktopSpeed.Part, ImportSpeed.Part, CoachSpeed.Part,
    ];

    /// <summary>The fuzzer, and studies of which the page gives only the conclusion. They run only when named.</summary>
    public static readonly Dictionary<string, Action<string, Tables>> PrintedOnly = new()
    {
        ["candidates"] = PodStudy.Measure,
        ["kinetics-ablations"] = KineticsStudy.MeasureAblations,
        ["kinetics-walking"] = KineticsStudy.MeasureWalking,
        ["pinn-ablations"] = PinnStudy.MeasureAblations,
        ["pinn-long"] = PinnStudy.MeasureLong,
        ["pinn-walking"] = PinnStudy.MeasureWalking,
        ["fuzz"] = (_, tables) => LongRun.Measure(tables),
    };

    /// <summary>These simulate all that they need.</summary>
    public static readonly string[] WithoutData = ["still", "pod", "import", "coach", "fuzz"];

    public static IEnumerable<string> Names => OnPage.Select(part => part.Name).Concat(PrintedOnly.Keys);
}
