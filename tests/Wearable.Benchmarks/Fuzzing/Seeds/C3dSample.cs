using System.Text;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>A C3D file of one marker and one plate, under <see cref="Step"/> along the lab's y, at 100 Hz.</summary>
/// <param name="CountIn">The parameter that holds the number of frames, if any.</param>
internal sealed record C3dSample(byte Processor = 84, bool IsFloat = true, int Type = 2, int Frames = 200, string CountIn = "")
{
    /// <summary>A step's force in newtons, forward, left and up, from 0.5 to 1.1 s. It brakes, then pushes.</summary>
    public static (double Forward, double Left, double Up) Step(double timeS) => (timeS - 0.5) / 0.6 is > 0 and < 1 and var phase
        ? (-140 * double.SinPi(2 * phase), 35 * double.SinPi(phase), 840 * double.SinPi(phase))
        : default;

    public byte[] Bytes()
    {
        int channels = Type == 3 ? 8 : 6, shortFrames = Math.Min(Frames, 65535);
        byte[] header =
        [
            2, 0x50, .. Integers(1, channels, 1, shortFrames, 0), .. Reals(IsFloat ? -1 : 1), .. Integers(4, 1), .. Reals(100),
        ];
        byte[] parameters =
        [
            1,
            0x50,
            2,
            Processor,
            .. ((string[])["POINT", "ANALOG", "FORCE_PLATFORM", "TRIAL", "SUBJECTS"]).SelectMany(
                (name, index) => Entry(-1 - index, name, [0])),
            .. Parameter(5, "NAMES", -1, [6], "Secret"u8.ToArray()),
            .. Parameter(1, "LABELS", -1, [11, 1], "Secret:SACR"u8.ToArray()),
            .. Parameter(2, "USED", 2, [], Integers(channels)),
            .. Parameter(2, "GEN_SCALE", 4, [], Reals(0.5)),
            .. Parameter(2, "SCALE", 4, [channels], Reals([.. Enumerable.Repeat(0.2, channels)])),
            .. Parameter(2, "OFFSET", 2, [channels], Integers([.. Enumerable.Repeat(2048, channels)])),
            .. Parameter(3, "USED", 2, [], Integers(1)),
            .. Parameter(3, "TYPE", 2, [1], Integers(Type)),
            .. Parameter(3, "CHANNEL", 2, [channels, 1], Integers([.. Enumerable.Range(1, channels)])),
            .. Parameter(3, "CORNERS", 4, [3, 4, 1], Reals(0, 600, 0, 400, 600, 0, 400, 0, 0, 0, 0, 0)),
            .. Parameter(
                3, "CAL_MATRIX", 4, [6, 6, 1], Reals([0, 1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 4, .. new double[21]])),
            .. CountIn == "TRIAL" ? Parameter(4, "ACTUAL_START_FIELD", 2, [2], Integers(1, 0)) : [],
            .. CountIn == "TRIAL" ? Parameter(4, "ACTUAL_END_FIELD", 2, [2], Integers(Frames % 65536, Frames / 65536)) : [],
            .. CountIn is "LONG_FRAMES" or "FRAMES" ? Parameter(1, CountIn, 4, [], Reals(Frames)) : [],
        ];
        byte[] samples = [.. Enumerable.Range(0, Frames).SelectMany(Frame)];
        return [.. Padded(header, 512), .. Padded(parameters, 1024), .. Padded(samples, 512)];
    }

    private static byte[] Padded(byte[] bytes, int block) => [.. bytes, .. new byte[(block - bytes.Length % block) % block]];

    // The plate's x is the lab's -x, which is the walker's left; its z points down. It is not zeroed.
    private byte[] Frame(int frame)
    {
        (double y, double x, double up) = Step(frame / 100.0);
        double z = 60 - up;
        double[] newtons = Type switch
        {
            3 => [x / 2, x / 2, y / 2, y / 2, z / 4, z / 4, z / 4, z / 4],
            4 => [y, x / 2, z / 4, 0, 0, 0],
            _ => [x, y, z, 0, 0, 0],
        };
        double[] words = [10, 20, 900, 0, .. newtons.Select(value => Math.Round(2048 + value / 0.1))];
        return IsFloat ? Reals(words) : Integers([.. words.Select(word => (int)word)]);
    }

    private byte[] Parameter(int group, string name, int type, int[] sizes, byte[] data) =>
        Entry(group, name, [(byte)type, (byte)sizes.Length, .. sizes.Select(size => (byte)size), .. data, 0]);

    private byte[] Entry(int group, string name, byte[] rest) =>
        [(byte)name.Length, (byte)group, .. Encoding.ASCII.GetBytes(name), .. Integers(2 + rest.Length), .. rest];

    private byte[] Integers(params int[] values) =>
        [
            .. values.SelectMany(value =>
                Processor == 86 ? new[] { (byte)(value >> 8), (byte)value } : [(byte)value, (byte)(value >> 8)]),
        ];

    private byte[] Reals(params double[] values) => [.. values.SelectMany(value =>
        BitConverter.GetBytes((float)(Processor == 85 ? 4 * value : value)) is var bytes && Processor == 84 ? bytes
        : Processor == 85 ? [bytes[2], bytes[3], bytes[0], bytes[1]]
        : [bytes[3], bytes[2], bytes[1], bytes[0]])];
}
