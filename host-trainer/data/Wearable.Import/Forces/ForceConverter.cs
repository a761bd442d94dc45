using System.Numerics;
using Wearable.Core;
using Wearable.Import.Markers;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Forces;

/// <summary>
/// From plates to the recording's force columns: summed, turned, in body weights, and by foot where that is known.
/// </summary>
internal static class ForceConverter
{
    private const double MostBw = 12, MarginS = 0.04;

    // Of the vertical force. Walking pushes each foot inward by about 0.04; running, by anything around zero.
    private const double LeastOutwardShare = 0.025;

    /// <summary>Without the partial sums and the totals that some exports add.</summary>
    public static List<Triad> PlatesIn(LabFile file)
    {
        List<Triad> all = Triad.In(file).FindAll(triad => triad.Measure == Measure.Force);
        List<Triad> whole = all.Exists(triad => triad.IsWhole)
            ? all.FindAll(triad => triad.IsWhole)
            : all.FindAll(triad => triad.Axes[2] is not null);
        List<Triad> single = whole.FindAll(triad =>
            !triad
                .Meaning.Device.ToLowerInvariant()
                .Split(' ')
                .Any(word => word is "total" or "sum" or "combined" or "resultant"));
        return single.Count > 0 ? single : whole;
    }

    /// <returns>The columns, and the athlete's mass: as given, or as the plates showed; NaN if neither.</returns>
    public static (Dictionary<string, EvenSignal> Signals, double MassKg) Convert(
        List<Triad> triads, MarkerSet? markers, ImportOptions options, Action<string> warn)
    {
        if (triads.Find(triad => triad.File.Vendor.Name != triads[0].File.Vendor.Name) is { } copy)
        {
            throw new InputException(
                $"{copy.File.Path} and {triads[0].File.Path} both hold force, but are of different kinds, so it may be the same "
                + "plates twice. Leave one out.");
        }

        List<Plate> plates = [.. Parallelism.Map(triads, triad => new Plate(triad, Centre(triad), options))];
        Plate first = plates[0];
        string path = first.Triad.File.Path;
        if (plates.Find(plate => plate.Force.Length != first.Force.Length || Math.Abs(plate.RateHz / first.RateHz - 1) > 1e-4
            || Math.Abs(plate.StartS - first.StartS) * first.RateHz > 1.5) is { } other)
        {
            throw new InputException(
                $"{other.Triad.Place} and {first.Triad.Place} differ in rate, start or length. Export the plates together.");
        }

        // Plates that the file places in the lab have one forward; the others may each be mounted their own way.
        List<Plate> loaded = plates.FindAll(plate => plate.IsLoaded);
        Vector3? forward =
            loaded.Select(plate => TravelDirection.Of(plate, plate.Contacts)).FirstOrDefault(ahead => ahead is not null);
        bool facesForward = loaded.ConvertAll(plate => TravelDirection.Turn(plate, forward ?? Vector3.UnitX)).Contains(true)
            || forward is not null;
        Vector3[] total = Sum(loaded.Count > 0 ? loaded : plates, (plate, row) => plate.Force[row], first.Force.Length);
        double weightN = first.IsPerWeight ? Units.NominalWeightN : WeightN(total, first, loaded.Count > 0, options, warn);
        if (loaded.Count == 0)
        {
            warn($"{path}: no plate is ever loaded.");
        }
        else if (!facesForward && first.Triad.IsWhole)
        {
            warn($"{path}: no step shows which way is forward, so grf_x is along the file's own first level axis.");
        }

        triads.DistinctBy(triad => triad.SampleTimes).ToList().ForEach(triad => triad.File.Report(triad.SampleTimes, warn));
        Dictionary<string, EvenSignal> signals = [];
        Add(Side.Unknown, total);
        if (loaded.Count > 0 && FootSides.Find(plates, forward, markers, options) is { } sideOf)
        {
            foreach (Side side in (Side[])[Side.Left, Side.Right])
            {
                Dictionary<Plate, float[]> shares = loaded.ToDictionary(plate => plate, plate => Share(plate, side, sideOf));
                Add(side, Sum(loaded, (plate, row) => plate.Force[row] * shares[plate][row], total.Length));
            }

            if (Leftward(Side.Left) > LeastOutwardShare && Leftward(Side.Right) < -LeastOutwardShare)
            {
                warn(
                    $"{path}: the ground pushes both feet outward, where in gait it pushes them inward. Either the feet are "
                    + "swapped (give --left and --right), or the plates' axes are mirrored and grf_y has the wrong sign.");
            }
        }
        else if (loaded.Count > 1)
        {
            warn(
                $"{path}: the plates are summed, since nothing tells the feet apart. Walking needs them: give --left and --right."
            );
        }

        return (signals, first.IsPerWeight || loaded.Count == 0 ? options.MassKg ?? double.NaN : weightN / Imu.GravityMps2);

        double Leftward(Side side) => !facesForward || !first.Triad.IsWhole
            ? 0
            : signals[Names.Column(side, Quantity.ForceY)].Values.Where(float.IsFinite).Sum()
                / signals[Names.Column(side, Quantity.ForceZ)].Values.Where(float.IsFinite).Sum();

        void Add(Side side, Vector3[] force)
        {
            for (int axis = first.Triad.IsWhole ? 0 : 2; axis < 3; axis++)
            {
                signals[Names.Column(side, Quantity.ForceX + axis)] =
                    new EvenSignal(first.StartS, first.RateHz, Array.ConvertAll(force, value => (float)(value[axis] / weightN)));
            }
        }
    }

    private static Triad? Centre(Triad force) =>
        force.File.Vendor.HasLabAxes
            ? Triad.In(force.File)
                .Find(triad => triad.Measure == Measure.CentreOfPressure && triad.Meaning.Device == force.Meaning.Device)
            : null;

    private static Vector3[] Sum(List<Plate> plates, Func<Plate, int, Vector3> force, int rows)
    {
        var sum = new Vector3[rows];
        foreach (Plate plate in plates)
        {
            for (int row = 0; row < rows; row++)
            {
                sum[row] += force(plate, row);
            }
        }

        return sum;
    }

    // 1 during this foot's contacts, and unknown during those of no known foot. A plate of one foot is all that foot's.
    private static float[] Share(Plate plate, Side side, Func<Plate, (int, int), Side> sideOf)
    {
        float[] share = new float[plate.Force.Length];
        Side[] sides = [.. plate.Contacts.Select(contact => sideOf(plate, contact))];
        Array.Fill(share, sides.Length > 0 && Array.TrueForAll(sides, each => each == side) ? 1 : 0);
        int margin = (int)(MarginS * plate.RateHz);
        foreach (((int start, int end), Side own) in plate.Contacts.Zip(sides).Where(contact =>
            contact.Second == side || contact.Second == Side.Unknown))
        {
            share.AsSpan(Math.Max(0, start - margin)..Math.Min(share.Length, end + margin)).Fill(own == side ? 1 : float.NaN);
        }

        return share;
    }

    private static double WeightN(Vector3[] total, Plate plate, bool isLoaded, ImportOptions options, Action<string> warn)
    {
        string path = plate.Triad.File.Path;
        float[] verticalN = Array.ConvertAll(total, value => value.Z);
        var measured = isLoaded ? BodyWeight.Estimate(verticalN, plate.RateHz) : null;
        string? byPlates = measured is var (newtons, method) ? $"{newtons / Imu.GravityMps2:F1} kg, from {method}" : null;
        double weightN = options.MassKg * Imu.GravityMps2 ?? measured?.WeightN ?? (isLoaded
            ? throw new InputException($"{path} gives force in newtons, and does not show the athlete's weight. Give --mass.")
            : Units.NominalWeightN);
        if (verticalN.Quantile(0.999) > MostBw * weightN || weightN > 300 * Imu.GravityMps2)
        {
            throw new InputException(
                $"{path}: force reaches {verticalN.Quantile(0.999):F0} N, which no athlete gives. Check --force-unit and --mass."
            );
        }

        if (options.MassKg is null ? byPlates is not null : Math.Abs(measured?.WeightN / weightN - 1 ?? 0) > 0.1)
        {
            warn(
                options.MassKg is null
                    ? $"{path}: the mass is taken as {byPlates}. Give --mass if you know it."
                    : $"{path}: the plates give a mass of {byPlates}, not {options.MassKg} kg. Check --mass and the plates' "
                        + "calibration.");
        }

        return weightN;
    }
}
