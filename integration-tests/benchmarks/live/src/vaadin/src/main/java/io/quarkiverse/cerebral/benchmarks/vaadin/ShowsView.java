package io.quarkiverse.cerebral.benchmarks.vaadin;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.shared.Registration;

/** The elements of {@code shows.html}, as plain HTML components, which are Flow's lightest. */
@Route("")
@PageTitle("Shows")
public class ShowsView extends Div {

    private final HallController hall;
    private final Paragraph sold = new Paragraph();
    private final Paragraph cart = new Paragraph("0 in your cart");
    private Registration following = () -> {};
    private int count;

    public ShowsView(HallController hall) {
        this.hall = hall;
        UnorderedList shows = new UnorderedList();
        for (int id = 0; id < 10; id++) {
            shows.add(new ListItem(
                    new Text("Show number " + id + ", Hall " + id % 3 + ", " + (20 + id) + " "),
                    new NativeButton("Add", click -> cart.setText(++count + " in your cart"))));
        }
        add(sold, cart, new Input(), shows);
    }

    @Override
    protected void onAttach(AttachEvent event) {
        UI ui = event.getUI();
        sold.setText(hall.count() + " sold");
        following = hall.follow(total -> ui.access(() -> sold.setText(total + " sold")));
    }

    @Override
    protected void onDetach(DetachEvent event) {
        following.remove();
    }
}
