using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Wearable.Pod.Diagnostics;

namespace Wearable.Esp32.Radio;

/// <summary>A characteristic that notifies, and its subscriber, whom the library would list in a new array each time.</summary>
internal sealed class Notifier(ErrorReport errors)
{
    private GattLocalCharacteristic? _characteristic;

    /// <summary>Set on the event thread.</summary>
    public GattSubscribedClient? Subscriber;

    public void Attach(GattLocalCharacteristic characteristic)
    {
        _characteristic = characteristic;
        characteristic.SubscribedClientsChanged += OnSubscribersChanged;
    }

    public bool Send(Buffer value)
    {
        var subscriber = Subscriber;
        return subscriber != null && _characteristic!.NotifyValue(value, subscriber).Status == GattCommunicationStatus.Success;
    }

    private void OnSubscribersChanged(GattLocalCharacteristic sender, object unused)
    {
        try
        {
            var subscribers = sender.SubscribedClients;
            Subscriber = subscribers.Length == 0 ? null : subscribers[subscribers.Length - 1];
        }
        catch (Exception error)
        {
            Subscriber = null;
            errors.Print("while taking a subscription", error);
        }
    }
}
