namespace Wearable.Pod.Protocol;

/// <summary>What a client finds on the pod. docs/protocol.md is the reference.</summary>
internal static class Gatt
{
    public const int ProtocolVersion = 2;

    /// <summary>What fits a notification before any MTU exchange. Longer values would be cut without an error.</summary>
    public const int PacketBytes = 20;

    public const string ServiceUuid = "7c1e0001-52b4-4d8a-9f63-0a5e6b3c91d7";
    public const string DataUuid = "7c1e0002-52b4-4d8a-9f63-0a5e6b3c91d7";
    public const string CommandUuid = "7c1e0003-52b4-4d8a-9f63-0a5e6b3c91d7";

    /// <summary>RSC Feature: stride length, total distance, and walking or running.</summary>
    public const int SpeedAndCadenceFeatures = 0x0007;
}
