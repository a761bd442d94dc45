using System.Numerics;

namespace Wearable.Import.C3d;

/// <summary>Turns analog channels into each plate's force, in its own axes.</summary>
internal static class C3dPlates
{
    private const int MostPlates = 255;

    public static void Add(LabFile file, C3dParameters parameters, List<Channel> analogs)
    {
        double[] types = parameters.Numbers("FORCE_PLATFORM:TYPE"), wiring = parameters.Numbers("FORCE_PLATFORM:CHANNEL");
        double[] corners = parameters.Numbers("FORCE_PLATFORM:CORNERS"),
            matrices = parameters.Numbers("FORCE_PLATFORM:CAL_MATRIX");
        int perPlate = parameters.FirstSize("FORCE_PLATFORM:CHANNEL"), order = parameters.FirstSize("FORCE_PLATFORM:CAL_MATRIX");
        int used = (int)Math.Min(parameters.Number("FORCE_PLATFORM:USED", 0), MostPlates);
        bool isByRow = parameters.Texts("FORCE_PLATFORM:MATRIX_STORE") is ["BYROW", ..];
        for (int plate = 0; plate < used && analogs.Count > 0; plate++)
        {
            double type = types.ElementAtOrDefault(plate);
            double[] matrix = [.. matrices.Skip(plate * order * order).Take(order * order)];
            Channel?[] inputs =
            [
                .. wiring.Skip(plate * perPlate).Take(Math.Min(perPlate, type == 3 ? 8 : 6))
                    .Select(number => analogs.ElementAtOrDefault((int)number - 1)),
            ];
            string? fault = type is not (1 or 2 or 3 or 4) ? $"is of type {type}, and only types 1 to 4 are read"
                : inputs.Length < (type == 3 ? 8 : 6) || inputs.Contains(null) ? "names channels that the file lacks"
                : type == 4 && (order < 6 || matrix.Length < order * order) ? "lacks its CAL_MATRIX"
                : null;
            if (fault is not null)
            {
                file.Problems.Add(
                    $"{file.Path}: force plate {plate + 1} {fault}. Export it with the plates as type 2, or as text.");
                continue;
            }

            string device = $"plate {plate + 1}";

            // Kistler's eight channels are two for x, two for y and four for z.
            float Weight(int output, int input) => type switch
            {
                3 => Math.Min(input / 2, 2) == output ? 1 : 0,
                4 => (float)matrix[isByRow ? output * order + input : input * order + output],
                _ => input == output ? 1 : 0,
            };
            for (int axis = 0; axis < 3; axis++)
            {
                // Labs leave "V" on channels that are scaled to newtons, so only another unit of force is believed.
                string unit =
                    type != 4 && Units.MeasureOf(inputs[0]!.Meaning.Unit) == Measure.Force ? inputs[0]!.Meaning.Unit : "N";
                file.Channels.Add(
                    new Channel(
                        $"{device} F{"xyz"[axis]}", new Meaning(Measure.Force, axis, device, Unit: unit), inputs[0]!.SampleTimes,
                        Sum(inputs!, input => Weight(axis, input))));
            }

            file.Plates[device] = Pose([.. corners.Skip(12 * plate).Take(12).Select(value => (float)value)]);
            if (type is 2 or 4
                && parameters.Numbers("FORCE_PLATFORM:ORIGIN").Skip(3 * plate).Take(3).ToArray() is [var x, var y, var z])
            {
                // From the transducer to the middle of the surface, which is up, along -z. Many files give it reversed.
                Vector3 origin = new Vector3((float)x, (float)y, (float)z) * (z > 0 ? -1 : 1);
                float metres = (float)(Units.Size(parameters.Texts("POINT:UNITS").FirstOrDefault(""), Measure.Marker) ?? 1e-3);
                for (int axis = 0; axis < 3; axis++)
                {
                    (int next, int last) = ((axis + 1) % 3, (axis + 2) % 3);
                    float[] moment = Sum(
                        inputs!,
                        input =>
                            metres
                            * (
                                Weight(3 + axis, input)
                                - origin[next] * Weight(last, input)
                                + origin[last] * Weight(next, input)));
                    file.Channels.Add(
                        new Channel(
                            $"{device} M{"xyz"[axis]}", new Meaning(Measure.PlateMoment, axis, device, Unit: "N·m"),
                            inputs[0]!.SampleTimes,
                            moment));
                }
            }
        }
    }

    private static float[] Sum(Channel[] inputs, Func<int, float> weightOf)
    {
        float[] sum = new float[inputs[0].Values.Length];
        for (int input = 0; input < inputs.Length; input++)
        {
            float weight = weightOf(input);
            for (int row = 0; row < sum.Length && weight != 0; row++)
            {
                sum[row] = Math.Clamp(sum[row] + weight * inputs[input].Values[row], -1e15f, 1e15f);
            }
        }

        return sum;
    }

    // The corners lie in the plate's quadrants +x+y, -x+y, -x-y and +x-y. Without them, its z points down.
    private static Matrix4x4 Pose(float[] corners)
    {
        Vector3 Corner(int index) => corners.Length == 12 ? new Vector3(corners.AsSpan(3 * index)) : default;
        Vector3 x = Vector3.Normalize(Corner(0) - Corner(1));
        Vector3 z = Vector3.Normalize(Vector3.Cross(x, Corner(0) - Corner(3))), y = Vector3.Cross(z, x);
        Vector3 centre = (Corner(0) + Corner(2)) / 2;
        return float.IsFinite(z.Length() + centre.Length()) && z.Length() > 0.5f
            ? new Matrix4x4(x.X, x.Y, x.Z, 0, y.X, y.Y, y.Z, 0, z.X, z.Y, z.Z, 0, centre.X, centre.Y, centre.Z, 1)
            : Matrix4x4.CreateScale(1, -1, -1);
    }
}
