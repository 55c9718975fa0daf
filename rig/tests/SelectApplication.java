import java.util.HexFormat;
import javax.smartcardio.Card;
import javax.smartcardio.CardTerminal;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.TerminalFactory;

/** Sends the command in its argument to the first reader's card, and prints the protocol and the answer. */
public final class SelectApplication {
    public static void main(String[] arguments) throws Exception {
        HexFormat hex = HexFormat.of().withUpperCase();
        CardTerminal terminal = TerminalFactory.getDefault().terminals().list().get(0);
        terminal.waitForCardPresent(0);
        Card card = terminal.connect("*");
        card.beginExclusive();
        byte[] answer = card.getBasicChannel().transmit(new CommandAPDU(hex.parseHex(arguments[0]))).getBytes();
        card.endExclusive();
        System.out.println(card.getProtocol() + " " + hex.formatHex(answer));
        card.disconnect(true);
    }
}
