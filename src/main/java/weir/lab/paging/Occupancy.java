package weir.lab.paging;

import java.util.Arrays;

/** Which page is in which place, looked up from either side. */
final class Occupancy {
    static final int ABSENT = -1;

    private final int[] placesByPage;
    private final int[] pagesByPlace;

    Occupancy(References references, int frames) {
        placesByPage = new int[references.pages()];
        pagesByPlace = new int[Math.min(frames, references.mostLive())];
        Arrays.fill(placesByPage, ABSENT);
    }

    /** How many can ever be taken. */
    int places() {
        return pagesByPlace.length;
    }

    int placeOf(int page) {
        return placesByPage[page];
    }

    void put(int page, int place) {
        placesByPage[page] = place;
        pagesByPlace[place] = page;
    }

    void empty(int place) {
        placesByPage[pagesByPlace[place]] = ABSENT;
    }
}
