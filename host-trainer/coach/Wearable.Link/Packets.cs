using Wearable.Core;
using Wearable.Pod;
using Wearable.Pod.Boards;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;

namespace Wearable.Link;

/// <summary>What a pod says. docs/protocol.md gives the fields.</summary>
internal abstract record Packet
{
    private const double TickS = StepCoding.TickMicroseconds / 1e6;

    /// <summary>
    /// Null for a packet that is cut short or of an unknown kind. Bytes past the known ones are left for later versions.
    /// </summary>
    public static Packet? Parse(byte[] bytes) => (bytes.Length == 0 ? 0 : (PacketKind)bytes[0], bytes.Length) switch
    {
        (PacketKind.Status, >= 20) => new Status(
            bytes[1], (PodState)bytes[2], bytes[3] <= 100 ? bytes[3] : null, Bytes.UInt16(bytes, 4),
            Bytes.Int32(bytes, 6), Bytes.Int32(bytes, 10), Bytes.Int32(bytes, 14), Bytes.UInt16(bytes, 18)),
        (PacketKind.Health, >= 20) => new Health(
            (SensorKind)(bytes[1] & 15), (SensorFault)(bytes[1] >> 4), 10 * (short)Bytes.UInt16(bytes, 2), Bytes.Int32(bytes, 4),
            Bytes.UInt16(bytes, 8), Bytes.Int32(bytes, 10), Bytes.Int32(bytes, 14), bytes[18], bytes[19]),
        (PacketKind.Reply, >= 7) => new Reply((CommandKind)bytes[1], (Outcome)bytes[2], Bytes.Int32(bytes, 3)),
        (PacketKind.Clock, >= 16) =>
            new ClockReply(bytes[1], Bytes.UInt16(bytes, 2), ClockS(bytes, 4), ClockS(bytes, 10)),
        (PacketKind.Settings, >= 6 + PodSettings.Length) when PodSettings.Decode(bytes, 6) is { } settings =>
            new Description(Bytes.Int32(bytes, 1), bytes[5] == 1, settings),
        (PacketKind.Name, >= 2) => new Name(System.Text.Encoding.UTF8.GetString(bytes.AsSpan(1))),
        (PacketKind.Firmware, >= 5) => new FirmwareInfo(new Version(bytes[1], bytes[2], bytes[3]), (BoardKind)bytes[4]),
        (PacketKind.Missing, >= 10) => new Missing(Bytes.Int32(bytes, 1), Bytes.Int32(bytes, 5), (Outcome)bytes[9]),
        (PacketKind.RawSample, >= 20) => new RawSample(
            (Bytes.UInt16(bytes, 1) + bytes[19]) % 65536, (uint)Bytes.Int32(bytes, 3) * TickS + bytes[19] * 0.01,
            [.. Enumerable.Range(0, 6).Select(channel => (short)Bytes.UInt16(bytes, 7 + 2 * channel))]),
        ( >= PacketKind.StepPart and < PacketKind.StepPart + StepCoding.Parts, >= Gatt.PacketBytes) =>
            new StepPart(bytes[0] - (int)PacketKind.StepPart, bytes[1], bytes[2..Gatt.PacketBytes]),
        (PacketKind.Embedding, >= Gatt.PacketBytes) => new EmbeddingPart(bytes[1], bytes[2..Gatt.PacketBytes]),
        _ => null,
    };

    private static double ClockS(byte[] bytes, int at) =>
        ((long)Bytes.UInt16(bytes, at + 4) << 32 | (uint)Bytes.Int32(bytes, at)) * TickS;
}

internal sealed record Status(
    int ProtocolVersion, PodState State, int? BatteryPercent, int ClockEpoch, int Oldest, int FirstSinceStart, int Next,
    int LogIdentity) : Packet;

internal sealed record Health(
    SensorKind Sensor, SensorFault LastFault, int ClockErrorPpm, int LostSamples, int SensorFaults, int OverflowedSteps,
    int CrashedSteps, int Errors, int RefusedNotifications) : Packet;

internal sealed record Reply(CommandKind Command, Outcome Outcome, int Detail) : Packet;

internal sealed record ClockReply(int Token, int ClockEpoch, double ReceivedS, double SentS) : Packet;

internal sealed record Description(int ModelChecksum, bool RunsUploadedModel, PodSettings Settings) : Packet;

internal sealed record Name(string Text) : Packet;

internal sealed record FirmwareInfo(Version Version, BoardKind Board) : Packet;

internal sealed record Missing(int First, int End, Outcome Reason) : Packet;

/// <param name="Number">Wraps at 65,536.</param>
/// <param name="TimeS">On the pod's clock; wraps after five days.</param>
internal sealed record RawSample(int Number, double TimeS, short[] Counts) : Packet
{
    public const double WrapS = (1L << 32) * (StepCoding.TickMicroseconds / 1e6);
}

internal sealed record StepPart(int Index, int Tag, byte[] Bytes) : Packet;

internal sealed record EmbeddingPart(int Tag, byte[] Bytes) : Packet;

/// <summary>A whole step, put together from its parts.</summary>
/// <param name="ContactS">On the pod's clock of that epoch.</param>
/// <param name="Record">The pod's own bytes, for keeping. Its embedding follows them, if that came.</param>
internal sealed record ReceivedStep(int Sequence, int ClockEpoch, double ContactS, Step Step, byte[] Record) : Packet;
