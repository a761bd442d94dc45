namespace Wearable.Pod.Ports;

/// <summary>The processor: its pins, memory and sleep.</summary>
internal interface IBoard
{
    /// <summary>Whether this start is the end of a deep sleep.</summary>
    bool WokeFromSleep();

    /// <summary>Whether it was the timer that ended that sleep.</summary>
    bool WokeByTimer();

    bool IsButtonDown();

    /// <summary>Whether the button was pressed since the last call; at the first call, also whether it woke the pod.</summary>
    bool TakeButtonPress();

    /// <summary>Only on a board whose wiring has an LED pin.</summary>
    void SetLedPin(bool isHigh);

    /// <summary>0 to 4095, or -1 for no reading. Only on a board whose wiring has a battery pin.</summary>
    int ReadBatteryPin();

    /// <summary>Returns the bytes of heap that are free afterwards.</summary>
    int CollectGarbage();

    /// <summary>At least its low 16 bits are random, from one start to the next too.</summary>
    int RandomNumber();

    /// <summary>
    /// Sleeps until the button is pressed or, if asked, the wake pin is active or so many seconds have passed (0 for no
    /// timer). The program then starts anew.
    /// </summary>
    void DeepSleep(bool wakeOnMotion, int timerSeconds);

    void Restart();
}
