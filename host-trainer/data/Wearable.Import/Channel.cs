using Wearable.Import.Timing;

namespace Wearable.Import;

/// <summary>One column of a lab's file, in the file's own unit and axes. NaN is an unknown value.</summary>
/// <param name="Name">As the file has it.</param>
/// <param name="Values">One for each row of <paramref name="SampleTimes"/>.</param>
internal sealed record Channel(string Name, Meaning Meaning, SampleTimes SampleTimes, float[] Values)
{
    public Measure Measure => Meaning.Measure;
}
