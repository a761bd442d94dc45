using System.Numerics;
using Wearable.Core.Signals;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Forces;

/// <summary>One plate's force on the body, in newtons, zeroed, in right-handed axes whose z is up.</summary>
internal sealed class Plate
{
    /// <summary>A plate whose force changes by less, and stays near zero, was never stepped on.</summary>
    private const double LeastLoadN = 150;

    private const double ContactN = 40, SmoothHz = 20;

    public Plate(Triad triad, Triad? centre, ImportOptions options)
    {
        Triad = triad;
        triad.SampleTimes.RequireRoom(triad.File.Path, 3 * Math.Max(1, triad.File.Plates.Count));
        string unit = options.ForceUnit ?? triad.Meaning.Unit;
        IsPerWeight = Units.IsPerWeight(unit);
        float size = (float)(Units.Size(unit, Measure.Force) ?? 1);
        EvenSignal[] axes = Array.ConvertAll(triad.Axes, axis => triad.SampleTimes.Place(axis ?? new float[triad.Count]));
        (StartS, RateHz) = (axes[0].StartS, axes[0].RateHz);
        Force = [.. axes[0].Values.Select((x, row) => size * new Vector3(x, axes[1].Values[row], axes[2].Values[row]))];
        Vector3 load = Load(Force, isZVertical: triad.File.Plates.ContainsKey(triad.Meaning.Device));
        if (Units.Size(unit, Measure.Force) is null && (unit != "" || load.Length() is > 0.5f and < 8))
        {
            throw new InputException(
                $"{triad.Place}: force {(unit == "" ? "has no unit" : $"is in \"{unit}\"")} and reaches {load.Length():G3}. If "
                + "those are volts or counts, export it in newtons; else give --force-unit.");
        }

        (Matrix4x4 toLab, Up) = Frame(triad, load);
        Vector3 up = Up.Vector(), first = (int)Up % 3 == 0 ? Vector3.UnitY : Vector3.UnitX;
        LabToOwn = vector => vector.Turned(first, up);
        Force = Array.ConvertAll(Force, value => LabToOwn(Vector3.TransformNormal(value, toLab)));
        float[] vertical = Smoothed();
        IsLoaded = vertical.Quantile(0.999) - vertical.Quantile(0.001) > LeastLoadN || vertical.Quantile(0.5) > 1.7 * LeastLoadN;
        Zeroing.Apply(Force, vertical, RateHz, IsLoaded);
        Contacts = IsLoaded ? FindContacts(Smoothed()) : [];
        if (triad.File.Plates.TryGetValue(triad.Meaning.Device, out Matrix4x4 pose))
        {
            Position = LabToOwn(pose.Translation);
        }
        else if (centre is not null && Contacts.Count > 0 && centre.Count == Force.Length)
        {
            Position = LabToOwn(
                Contacts.Select(contact => centre[(contact.Start + contact.End) / 2]).Aggregate(Vector3.Add) / Contacts.Count);
        }
    }

    public Triad Triad { get; }

    public string Label => Triad.Meaning.Device == "" ? Path.GetFileName(Triad.File.Path) : Triad.Meaning.Device;

    public double StartS { get; }

    public double RateHz { get; }

    public Vector3[] Force { get; }

    public bool IsPerWeight { get; }

    public bool IsLoaded { get; }

    /// <summary>In the lab's axes.</summary>
    public Axis Up { get; }

    public Func<Vector3, Vector3> LabToOwn { get; }

    /// <summary>Where it is trodden on, in any unit; NaN if the file does not place its plates in the lab.</summary>
    public Vector3 Position { get; } = Vector3.NaN;

    /// <summary>Rows from the first loaded one to the first free one. The first and the last may be cut off.</summary>
    public List<(int Start, int End)> Contacts { get; }

    public bool IsWhole((int Start, int End) contact) => contact.Start > 0 && contact.End < Force.Length;

    // The largest lasting force, along its axis. It shows which axis is vertical, and which way that points.
    private static Vector3 Load(Vector3[] force, bool isZVertical) => Enum.GetValues<Axis>()
        .Where(axis => !isZVertical || (int)axis % 3 == 2)
        .Select(axis => axis.Vector() * (float)Math.Max(
            0, Quantiles.Spread(force.Length).Select(row => (double)Vector3.Dot(force[row], axis.Vector())).Quantile(0.998)))
        .MaxBy(load => load.LengthSquared());

    // Plates report the foot's push, in axes whose z points down; Nexus reports it in the lab's axes, whose z points
    // up, so there a positive load is the ground's push. C3D and OpenSim give that too, as does a table whose y is up.
    private static (Matrix4x4 ToLab, Axis Up) Frame(Triad triad, Vector3 load)
    {
        bool isLoaded = load.Length() > LeastLoadN;
        if (triad.File.Plates.TryGetValue(triad.Meaning.Device, out Matrix4x4 pose))
        {
            Vector3 normal = Vector3.TransformNormal(-Vector3.UnitZ, pose);
            return (isLoaded && load.Z > 0 ? -pose : pose, Directions.Nearest(normal));
        }

        Axis along = isLoaded ? Directions.Nearest(load) : triad.File.Vendor.GivesReaction ? Axis.Y : Axis.Z;
        bool isReaction =
            triad.File.Vendor.GivesReaction
            || along == Axis.Y
            || (along == Axis.Z && triad.File.Vendor.HasLabAxes)
            || triad.File.Channels.Exists(channel =>
                channel.Values == triad.Axes[2] && channel.Name.Contains("grf", StringComparison.OrdinalIgnoreCase));
        return isReaction ? (Matrix4x4.Identity, along) : (-Matrix4x4.Identity, (Axis)(((int)along + 3) % 6));
    }

    private float[] Smoothed() => Biquad.LowPassWithoutLag(Array.ConvertAll(Force, value => value.Z), SmoothHz, RateHz, order: 2);

    private List<(int, int)> FindContacts(float[] vertical)
    {
        double threshold = Math.Max(ContactN, 0.05 * vertical.Quantile(0.99));
        return [.. Stretches.Where(vertical.Length, row => vertical[row] > threshold)
            .Where(stretch => stretch.End - stretch.Start > 0.06 * RateHz || !IsWhole(stretch))
            .Where(stretch => vertical[stretch.Start..stretch.End].Max() > LeastLoadN || !IsWhole(stretch))];
    }
}
