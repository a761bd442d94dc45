using System.Numerics;

namespace Wearable.Import.Forces;

/// <summary>Finds forward from the force itself: every step first brakes, then pushes.</summary>
internal static class TravelDirection
{
    // Of the vertical force. Walking gives about 0.15.
    private const float LeastShare = 0.03f;

    private const double LongestStepS = 1.5, LongestPassBreakS = 2;

    /// <summary>Turns the plate's force so that x is forward. Returns whether any pass showed which way that is.</summary>
    /// <param name="otherwise">The direction to use if none did.</param>
    public static bool Turn(Plate plate, Vector3 otherwise)
    {
        // On a walkway the athlete comes back, so each pass is turned by itself.
        List<List<(int Start, int End)>> passes = [];
        foreach ((int Start, int End) contact in plate.Contacts)
        {
            if (passes.Count == 0 || contact.Start - passes[^1][^1].End > LongestPassBreakS * plate.RateHz)
            {
                passes.Add([]);
            }

            passes[^1].Add(contact);
        }

        Vector3?[] ofPass = [.. passes.Select(pass => Of(plate, pass))];
        Vector3? first = Array.Find(ofPass, forward => forward is not null);
        for (int row = 0, pass = 0; row < plate.Force.Length; row++)
        {
            pass += pass + 1 < passes.Count && 2 * row > passes[pass][^1].End + passes[pass + 1][0].Start ? 1 : 0;
            plate.Force[row] = plate.Force[row].Turned(ofPass.ElementAtOrDefault(pass) ?? first ?? otherwise, Vector3.UnitZ);
        }

        return first is not null;
    }

    public static Vector3? Of(Plate plate, IEnumerable<(int Start, int End)> contacts)
    {
        Vector3 push = default;
        float vertical = 0;
        foreach ((int start, int end) in contacts.Where(step =>
            plate.IsWhole(step) && step.End - step.Start < LongestStepS * plate.RateHz))
        {
            for (int row = start; row < end; row++)
            {
                push -= float.SinPi(2 * (row + 0.5f - start) / (end - start)) * plate.Force[row].Level(Vector3.UnitZ);
                vertical += plate.Force[row].Z;
            }
        }

        return push.Length() > LeastShare * vertical && vertical > 0 ? Directions.Nearest(push).Vector() : null;
    }
}
