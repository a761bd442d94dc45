using Wearable.Core;
using Wearable.Recordings;

namespace Wearable.Coaching.Steps;

/// <summary>A step's flags by name, also those of a pod that is newer than the page.</summary>
internal static class Doubts
{
    private static readonly string[] NamesByBit =
    [
        .. Enumerable.Range(0, 16).Select(bit => (StepFlags)(1 << bit) is var flag && Enum.IsDefined(flag)
            ? Names.Of(flag)
            : $"flag_{bit}"),
    ];

    /// <summary>As in steps.csv.</summary>
    public static IEnumerable<string> Of(StepFlags flags) =>
        flags == StepFlags.None ? [] : NamesByBit.Where((_, bit) => ((int)flags >> bit & 1) != 0);

    public static string InWords(StepFlags flags) => string.Join(", ", Of(flags)).Replace('_', ' ');
}
