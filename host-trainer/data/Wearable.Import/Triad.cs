using System.Numerics;
using Wearable.Import.Timing;

namespace Wearable.Import;

/// <summary>The axes of one measure of one device.</summary>
/// <param name="Axes">By <see cref="Meaning.Axis"/>, and at least three; null for one that is absent or empty.</param>
internal sealed record Triad(LabFile File, Meaning Meaning, SampleTimes SampleTimes, float[]?[] Axes)
{
    public Measure Measure => Meaning.Measure;

    public bool IsWhole => !Axes.Contains(null);

    public int Count => SampleTimes.Rows;

    /// <summary>The file and the device, for messages.</summary>
    public string Place => File.Path + (Meaning.Device == "" ? "" : $" ({Meaning.Device})");

    /// <summary>Zero on an absent axis.</summary>
    public Vector3 this[int row] => new(Axes[0]?[row] ?? 0, Axes[1]?[row] ?? 0, Axes[2]?[row] ?? 0);

    /// <summary>Exporters pad with zeros what was not measured.</summary>
    public bool HasValues => Axes.Any(axis => axis is not null && Array.Exists(axis, value => Math.Abs(value) > 0));

    public static List<Triad> In(LabFile file) =>
    [
        .. file.Channels.Where(channel => channel.Meaning.Axis >= 0)
            .GroupBy(channel => (channel.Measure, channel.Meaning.Device, channel.Meaning.Variant))
            .Select(group => new Triad(file, group.First().Meaning, group.First().SampleTimes,
            [
                .. Enumerable.Range(0, group.Key.Measure switch { Measure.Quaternion => 4, Measure.RotationMatrix => 9, _ => 3 })
                    .Select(axis => group.FirstOrDefault(channel => channel.Meaning.Axis == axis)?.Values)
                    .Select(values =>
                        values?.Any(float.IsFinite) == true ? Fitted(values, group.First().SampleTimes.Rows) : null),
            ])),
    ];

    // Where each axis has its own time column, a file that was cut may leave them a row apart.
    private static float[] Fitted(float[] values, int rows) =>
        values.Length == rows ? values : [.. values.Concat(Enumerable.Repeat(float.NaN, rows)).Take(rows)];
}
