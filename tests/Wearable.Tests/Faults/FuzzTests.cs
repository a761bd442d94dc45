using Wearable.Benchmarks.Fuzzing;

namespace Wearable.Tests.Faults;

/// <summary>The first inputs of the long fuzzing run, which docs/developing.md describes.</summary>
public class FuzzTests
{
    public static TheoryData<string> Targets => [.. FuzzTarget.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Targets))]
    public void EachInputIsRefusedPlainlyOrIsSafeToUse(string name)
    {
        FuzzTarget target = FuzzTarget.All.Single(each => each.Name == name);
        using var fuzzer = new Fuzzer(target);
        Assert.All(fuzzer.Seeds, seed => Assert.True(fuzzer.Try(seed), "A seed is refused."));
        int accepted = 0;
        Assert.All(Enumerable.Range(0, target.QuickInputs), number => accepted += fuzzer.Try(fuzzer.Make(number)) ? 1 : 0);

        // Inputs that all fail at the door would show nothing.
        Assert.NotEqual(0, accepted);
    }
}
