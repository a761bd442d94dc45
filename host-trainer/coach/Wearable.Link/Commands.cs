using System.Text;
using Wearable.Pod;
using Wearable.Pod.Protocol;
using Wearable.Pod.Settings;

namespace Wearable.Link;

/// <summary>What a client says.</summary>
internal static class Commands
{
    public const int ModelPieceBytes = Gatt.PacketBytes - 3;

    public static byte[] Describe() => [(byte)CommandKind.Describe];

    public static byte[] AskClock(int token) => [(byte)CommandKind.AskClock, (byte)token];

    public static byte[] Fetch(int first, int end) => WithNumbers(CommandKind.Fetch, first, end);

    public static byte[] Acknowledge(int first, int end) => WithNumbers(CommandKind.Acknowledge, first, end);

    public static byte[] AskForEmbeddings() => SetRawSamples(false);

    /// <summary>One command sets all streams, so this asks for embeddings too.</summary>
    public static byte[] SetRawSamples(bool wanted) =>
        [(byte)CommandKind.SetStreams, (byte)(Streams.Embeddings | (wanted ? Streams.RawSamples : Streams.None))];

    public static byte[] SetName(string name) => [(byte)CommandKind.SetName, .. Encoding.UTF8.GetBytes(name)];

    public static byte[] BeginModel(int length) => WithNumbers(CommandKind.BeginModel, length);

    public static byte[] ModelData(byte[] table, int position) =>
        [(byte)CommandKind.ModelData, (byte)position, (byte)(position >> 8), .. table.Skip(position).Take(ModelPieceBytes)];

    public static byte[] CommitModel(byte[] table) => [(byte)CommandKind.CommitModel, .. table[^4..]];

    public static byte[] UseShippedModel() => [(byte)CommandKind.UseShippedModel];

    public static byte[] SetSettings(PodSettings settings)
    {
        byte[] command = [(byte)CommandKind.SetSettings, .. new byte[PodSettings.Length]];
        settings.Encode(command, 1);
        return command;
    }

    private static byte[] WithNumbers(CommandKind kind, params int[] numbers)
    {
        byte[] command = [(byte)kind, .. new byte[4 * numbers.Length]];
        for (int index = 0; index < numbers.Length; index++)
        {
            Bytes.Put32(command, 1 + 4 * index, numbers[index]);
        }

        return command;
    }
}
