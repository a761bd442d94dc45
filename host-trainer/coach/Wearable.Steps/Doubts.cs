using Wearable.Core;
using Wearable.Recordings;

namespace Wearable.Steps;

/// <summary>Which of a step's flags mean doubt, and their names. A newer pod's unknown flag is a doubt too.</summary>
internal static class Doubts
{
    private static readonly string[] NamesByBit =
    [
        .. Enumerable.Range(0, 16).Select(bit => (StepFlags)(1 << bit) is var flag && Enum.IsDefined(flag)
            ? Names.Of(flag)
            : $"flag_{bit}"),
    ];

    /// <summary>A pod on the wrong leg has corrected for that, so that flag is no reason to doubt its steps.</summary>
    public static StepFlags Among(StepFlags flags) => flags & ~StepFlags.WrongLeg;

    /// <summary>As in steps.csv.</summary>
    public static IEnumerable<string> NamesOf(StepFlags flags) =>
        flags == StepFlags.None ? [] : NamesByBit.Where((_, bit) => ((int)flags >> bit & 1) != 0);

    public static string InWords(StepFlags flags) => string.Join(", ", NamesOf(flags)).Replace('_', ' ');
}
