namespace Wearable.Pod.Protocol;

/// <summary>The first byte of a packet from the pod. Kinds from 0x80 are kept for extensions, sent only on request.</summary>
internal enum PacketKind
{
    Status = 0x01,
    Health = 0x02,
    Reply = 0x03,
    Clock = 0x04,
    Settings = 0x05,
    Name = 0x06,
    Missing = 0x07,
    RawSample = 0x08,
    Firmware = 0x09,

    /// <summary>And the next five values: the parts of a step record.</summary>
    StepPart = 0x10,

    /// <summary>Comes just before the parts of its step.</summary>
    Embedding = 0x80,
}
