namespace Wearable.Import.Inspecting;

/// <summary>A column, or the axes of one measure.</summary>
/// <param name="Unit">As the file or its vendor states it.</param>
/// <param name="Clipped">Values at the end of the range, on all axes together.</param>
internal sealed record ChannelSummary(
    IReadOnlyList<string> Columns, string Measure, string Device, string? Unit, double? RateHz, int Samples, int Clipped);
