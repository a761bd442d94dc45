namespace Wearable.Import.Sensors;

/// <summary>The parts of one worn sensor, which may come from several files.</summary>
internal sealed class Sensor(Triad first)
{
    public Triad First => first;

    public Triad? Acceleration { get; set; }

    public bool HasGravity { get; set; }

    public Triad? AngularRate { get; set; }

    /// <summary>Gravity's own vector, or an orientation.</summary>
    public Triad? Attitude { get; set; }

    /// <summary>Those that a conversion reads.</summary>
    public IEnumerable<Triad> Parts => new[] { Acceleration, AngularRate, HasGravity ? null : Attitude }.OfType<Triad>();

    /// <summary>The device's name, or else the file's.</summary>
    public string Label => first.Meaning.Device is { Length: > 0 } device ? device : Path.GetFileName(first.File.Path);

    public string? NamedSite => BodySites.Named(first.Meaning.Device) ?? BodySites.Named(Path.GetFileName(first.File.Path));

    /// <summary>Puts together what belongs together: by file and device, and failing that in the order given.</summary>
    public static List<Sensor> In(IReadOnlyList<LabFile> files, ImportOptions options)
    {
        List<Triad> triads = [.. files.SelectMany(Triad.In).Where(triad => triad.Measure != Measure.Marker && triad.HasValues)];
        List<Sensor> sensors = [];
        foreach ((Triad triad, bool hasGravity) in triads.Where(IsAcceleration)
            .Select(triad => (triad, hasGravity: SensorUnits.HasGravity(triad, options)))
            .OrderByDescending(part => part.hasGravity).ThenBy(part => part.triad.Meaning.Variant is not ("" or "ln" or "lowg")))
        {
            // Phone apps write the same sensor with and without gravity.
            Sensor? same = sensors.Find(sensor =>
                sensor.IsDeviceOf(triad)
                || (!hasGravity
                    && sensor.HasGravity
                    && sensor.First.File != triad.File
                    && sensor.First.File.Vendor == triad.File.Vendor
                    && !triad.File.Vendor.SharesClock
                    && Math.Abs(sensor.First.SampleTimes.OriginS - triad.SampleTimes.OriginS) < 1));
            if (same is null)
            {
                sensors.Add(new Sensor(triad) { Acceleration = triad, HasGravity = hasGravity });
            }
            else if (hasGravity && ClipsLess(triad, same.Acceleration!))
            {
                same.Acceleration = triad;
            }
        }

        sensors = [.. sensors.OrderBy(sensor => triads.IndexOf(sensor.First))];
        foreach (Triad triad in triads.Where(triad => triad.Measure == Measure.AngularRate).OrderBy(IsOrphan))
        {
            Sensor? owner = Owner(triad, sensor => sensor.AngularRate is null);
            if (owner is null)
            {
                sensors.Add(owner = new Sensor(triad));
            }

            owner.AngularRate ??= triad;
        }

        foreach (Triad triad in triads.Where(IsAttitude).OrderBy(triad => triad.Measure).ThenBy(IsOrphan))
        {
            Owner(triad, sensor => sensor.Attitude is null && !sensor.HasGravity)?.Attitude ??= triad;
        }

        return sensors;

        bool IsOrphan(Triad triad) => !sensors.Exists(sensor => sensor.IsDeviceOf(triad));

        Sensor? Owner(Triad triad, Func<Sensor, bool> lacks) =>
            sensors.Find(sensor => sensor.IsDeviceOf(triad))
            ?? sensors
                .Where(sensor =>
                    lacks(sensor) && (sensor.NamedSite ?? "") == (new Sensor(triad).NamedSite ?? sensor.NamedSite ?? ""))
                .MaxBy(sensor => sensor.First.File.Path.AsSpan().CommonPrefixLength(triad.File.Path));
    }

    private static bool IsAcceleration(Triad triad) =>
        triad.Measure is Measure.Acceleration or Measure.LinearAcceleration or Measure.FreeAcceleration;

    private static bool IsAttitude(Triad triad) => triad.IsWhole
        && (triad.Measure is Measure.Gravity or Measure.Quaternion or Measure.RotationMatrix
            || (triad.Measure == Measure.EulerAngle && triad.File.Vendor.HasXsensAngles));

    // A second accelerometer of wider range is worth having only if it agrees about gravity: some are far off.
    private static bool ClipsLess(Triad other, Triad first) => Clipping.Count(other) < Clipping.Count(first) / 2
        && Math.Abs(GravityLevel.Of(other).Size / GravityLevel.Of(first).Size - 1) < 0.15;

    private bool IsDeviceOf(Triad triad) => triad.File == first.File && triad.Meaning.Device == first.Meaning.Device;
}
