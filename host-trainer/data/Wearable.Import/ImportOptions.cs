using Wearable.Core.Signals;

namespace Wearable.Import;

/// <summary>What the user says about the files. Null or empty leaves it to them.</summary>
internal sealed record ImportOptions
{
    /// <summary>Each a site, and the sensor that was worn there if the user named one.</summary>
    public IReadOnlyList<(string Site, string? Sensor)> Sites { get; init; } = [];

    /// <summary>Of the result.</summary>
    public double? RateHz { get; init; }

    /// <summary>Of any file that gives none.</summary>
    public double? SourceRateHz { get; init; }

    public double? MassKg { get; init; }

    /// <summary>A column's name or number, and the name to read it by.</summary>
    public IReadOnlyList<(string Column, string Name)> Mapping { get; init; } = [];

    public string? AccelerationUnit { get; init; }

    public string? AngularRateUnit { get; init; }

    public string? ForceUnit { get; init; }

    /// <summary>The sensors' axes that point forward and up: one pair for all, or one for each site.</summary>
    public IReadOnlyList<(Axis Forward, Axis Up)> Mountings { get; init; } = [];

    public IReadOnlyList<string> LeftPlates { get; init; } = [];

    public IReadOnlyList<string> RightPlates { get; init; } = [];

    /// <summary>How long after the first file each further one starts: one for all, or one for each.</summary>
    public IReadOnlyList<double> OffsetsS { get; init; } = [];

    /// <summary>Leaves out a force that cannot be converted, instead of refusing.</summary>
    public bool ForceIsOptional { get; init; }
}
