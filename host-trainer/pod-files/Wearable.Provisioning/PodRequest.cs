using Wearable.Core.Signals;

namespace Wearable.Provisioning;

/// <summary>What the flags, or a row of a squad's table, ask of one pod. Null is what was left unsaid.</summary>
internal sealed record PodRequest
{
    public static readonly string[] WatchCadences = ["steps", "strides"];

    public required string Folder { get; init; }

    /// <summary>The table and the line, for messages. Null for the flags.</summary>
    public string? Row { get; init; }

    public string? Name { get; init; }

    public Site? Site { get; init; }

    public double? MassKg { get; init; }

    public double? HeightM { get; init; }

    public Axis Forward { get; init; } = Axis.X;

    public Axis Up { get; init; } = Axis.Z;

    public string? WatchCadence { get; init; }

    public string? ModelPath { get; init; }

    public string? PatchPath { get; init; }

    public TargetBoard Board { get; init; } = TargetBoard.Default;

    public string? ImagePath { get; init; }

    public string? SerialPort { get; init; }

    /// <summary>A setting as its user wrote it: as a flag, or as a column.</summary>
    public string Term(string setting) => Row is null ? $"--{setting}" : setting;
}
