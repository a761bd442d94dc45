using System.Numerics;
using Wearable.Core;
using Wearable.Import.Markers;

namespace Wearable.Import.Forces;

/// <summary>
/// Says which foot made each contact: by the user's word, the plates' names, foot markers, or the plates' places.
/// </summary>
internal static class FootSides
{
    private const double LeastHigherM = 0.015;

    /// <summary>A function for each plate, of a contact; null if the feet cannot be told apart.</summary>
    /// <param name="forward">In the plates' common axes, if the steps showed it.</param>
    public static Func<Plate, (int Start, int End), Side>? Find(
        List<Plate> plates, Vector3? forward, MarkerSet? markers, ImportOptions options)
    {
        Dictionary<Plate, Side> sides = plates.ToDictionary(
            plate => plate, plate => BodySites.SideOf(plate.Triad.Meaning.Device));
        foreach ((string name, Side side) in options.LeftPlates.Select(name => (name, Side.Left))
            .Concat(options.RightPlates.Select(name => (name, Side.Right))))
        {
            Plate plate = plates.Find(plate => plate.Label.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? (int.TryParse(name, out int number) ? plates.ElementAtOrDefault(number - 1) : null)
                ?? throw new InputException(
                    $"{plates[0].Triad.File.Path} has no plate {name}. Give a number from 1 to {plates.Count}, or one of "
                    + $"{string.Join(", ", plates.Select(plate => $"\"{plate.Label}\""))}.");
            sides[plate] = side;
        }

        List<Plate> loaded = plates.FindAll(plate => plate.IsLoaded);
        if (options.LeftPlates.Count + options.RightPlates.Count > 0 || loaded.TrueForAll(plate => sides[plate] != Side.Unknown))
        {
            return (plate, _) => sides[plate];
        }

        if (markers is not null && ByMarkers(loaded, markers) is { } byMarkers)
        {
            return byMarkers;
        }

        // Two belts side by side, or OpenSim's two feet.
        if (loaded is [Plate one, Plate other]
            && forward is { } ahead
            && one.Contacts.Count > 1
            && other.Contacts.Count > 1
            && (one.Position - other.Position).Turned(ahead, Vector3.UnitZ) is var apart
            && Math.Abs(apart.Y) > Math.Abs(apart.X) / 2)
        {
            return (plate, _) => (plate == one) == (apart.Y > 0) ? Side.Left : Side.Right;
        }

        return null;
    }

    // The foot that is lower in the middle of the contact.
    private static Func<Plate, (int, int), Side>? ByMarkers(List<Plate> loaded, MarkerSet markers)
    {
        Vector3 up = markers.Up;
        double[][] heights = [.. ((string[])["left_foot", "right_foot"]).Select(site => markers.Heights(site, up))];
        Side SideOf(Plate plate, (int Start, int End) contact)
        {
            int frame = (int)
                Math.Round(
                    (plate.StartS + (contact.Start + contact.End) / 2.0 / plate.RateHz - markers.StartS) * markers.RateHz);
            double higherM = frame >= 0 && frame < markers.Frames && contact.End - contact.Start < 1.5 * plate.RateHz
                ? heights[1][frame] - heights[0][frame]
                : double.NaN;
            return higherM > LeastHigherM ? Side.Left : higherM < -LeastHigherM ? Side.Right : Side.Unknown;
        }

        Side[] found =
        [
            .. loaded.SelectMany(plate => plate.Contacts.Where(plate.IsWhole).Select(contact => SideOf(plate, contact))),
        ];
        return found.Count(side => side != Side.Unknown) > 0.8 * found.Length ? SideOf : null;
    }
}
